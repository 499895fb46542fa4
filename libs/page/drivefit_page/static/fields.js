// Every field of a selection request, as the form shows it.

import { SIZING_CHECKS, THERMAL_CHECKS } from "./check-names.js";

export const JOBS = {
  clutch: ["Clutch", "Start a load"],
  clutch_brake: ["Clutch-brake", "Start and stop it"],
  brake: ["Motor brake", "Stop and hold it"],
  fluid_coupling: ["Fluid coupling", "Soft-start it"],
};

const STARTING = ["clutch", "clutch_brake"];
const FRICTION = [...STARTING, "brake"];
const BRAKE = ["brake"];
const FLUID = ["fluid_coupling"];

const number = (name, label, unit, more) => ({ type: "number", name, label, unit, ...more });
const text = (name, label, more) => ({ type: "text", name, label, ...more });
const flag = (name, label, more) => ({ type: "flag", name, label, usual: false, ...more });
// A choice is `[value, label]`. One with no value leaves the field out of the request.
const choice = (name, label, choices, more) => ({ type: "choice", name, label, choices, ...more });
const several = (name, label, choices, more) => ({
  type: "several",
  name,
  label,
  choices,
  ...more,
});

const only = (jobs, ...fields) => fields.map((field) => ({ ...field, jobs }));
const under = (place, ...fields) => fields.flat().map((field) => ({ ...field, place }));
const named = (...values) => values.map((value) => [value, value]);
const accept = (checks) => several("accept", "Leave out of the verdict", Object.entries(checks));
const required = true;
const AUTOMATIC = [undefined, "Choose for me"];
const ON_OFF = [AUTOMATIC, [true, "On"], [false, "Off"]];

const turning = [
  number("gear_ratio", "Gear ratio", "", { hint: "The unit’s speed over the part’s." }),
  number("speed_rpm", "Or its own speed", "rpm"),
];
const part = (label, ...fields) => ({
  label,
  fields: [
    ...fields,
    number("quantity", "Quantity", "", { usual: 1 }),
    number("efficiency", "Drive efficiency", "", { usual: 1 }),
    text("name", "Name"),
  ],
});
const PARTS = {
  type: "list",
  name: "parts",
  label: "Parts",
  hint: "Each part is added to the inertia and the load above.",
  kinds: {
    cylinder: part(
      "Roller or disc",
      number("diameter_mm", "Diameter", "mm", { required }),
      number("bore_mm", "Inside diameter", "mm", { usual: 0 }),
      number("mass_kg", "Mass", "kg"),
      number("length_mm", "Or its length", "mm"),
      ...turning,
      number("density_kgm3", "Density", "kg/m³", { hint: "With a length. Steel if empty." }),
    ),
    mass: part(
      "Moving mass",
      number("mass_kg", "Mass", "kg", { required }),
      number("speed_m_s", "Travel speed", "m/s", { required }),
      number("slope_deg", "Slope", "°", { usual: 0, hint: "90 hangs; −90 is a counterweight." }),
      number("friction", "Friction coefficient", "", { usual: 0 }),
    ),
    inertia: part(
      "Known inertia",
      number("inertia_kgm2", "Inertia", "kg·m²", { required }),
      ...turning,
    ),
    torque: part("Process torque", number("torque_nm", "Torque", "Nm", { required }), ...turning),
  },
};
const COMMANDS = {
  type: "list",
  name: "commands",
  label: "Input edges",
  hint: "Try a PLC program on the board. Every input is low until its first edge.",
  // An edge has one kind, so the request names none.
  kinds: {
    "": {
      label: "Input edge",
      fields: [
        number("time_ms", "Time", "ms", { required }),
        choice(
          "level",
          "Goes",
          [
            [undefined, "Choose"],
            ["high", "High"],
            ["low", "Low"],
          ],
          { required },
        ),
        choice("input", "Input", [
          [undefined, "Signal"],
          ["set", "Set"],
          ["reset", "Reset"],
        ]),
      ],
    },
  },
};

// The first section is always open. A field's `place` is the object of the request that holds it.
const SECTIONS = {
  "": [
    ...under(
      "duty",
      only(
        FRICTION,
        number("speed_rpm", "Shaft speed", "rpm", { required }),
        number("starts_per_hour", "Starts per hour", "", { required }),
        number("inertia_kgm2", "Inertia at the shaft", "kg·m²"),
        number("load_torque_nm", "Load torque", "Nm"),
        number("motor_power_kw", "Motor power", "kW", {
          hint: "Enough by itself for a first size.",
        }),
        choice(
          "load_direction",
          "Load direction",
          [
            [undefined, "Automatic"],
            ["resisting", "Resists the drive"],
            ["overhauling", "Drives the shaft"],
            ["both", "Both, as a hoist"],
          ],
          { hint: "Resists, unless a part hangs." },
        ),
      ),
      only(
        FLUID,
        number("speed_rpm", "Motor speed", "rpm", { required }),
        number("motor_power_kw", "Motor power", "kW", { required }),
        number("load_power_kw", "Load power", "kW", { hint: "At the gearbox output." }),
        number("load_inertia_kgm2", "Load inertia", "kg·m²", { hint: "At the gearbox output." }),
        number("gear_ratio", "Gear ratio", "", { usual: 1 }),
        number("gear_efficiency", "Gear efficiency", "", { usual: 1 }),
        number("starts_per_hour", "Starts per hour", "", { usual: 1 }),
        number("ambient_c", "Ambient", "°C", { usual: 25 }),
      ),
    ),
    ...under("", text("reference", "Your reference", { wide: true })),
  ],
  "Build the load from parts": under("duty", PARTS),
  "Times and running": under(
    "duty",
    only([...STARTING, ...FLUID], number("max_start_time_s", "Longest start", "s")),
    only(["clutch_brake", "brake"], number("max_stop_time_s", "Longest stop", "s")),
    only(
      FRICTION,
      number("min_life_cycles", "Least lining life", "cycles"),
      number("min_load_torque_nm", "Torque when empty", "Nm", { usual: 0 }),
      number("initial_speed_rpm", "Speed before a start", "rpm", { usual: 0 }),
      number("changeover_ms", "Control’s delay", "ms"),
      choice("driver", "Driven by", [
        [undefined, "Electric motor"],
        ["hydraulic", "Hydraulic motor"],
        ["diesel", "Diesel engine"],
        ["piston_compressor", "Piston compressor"],
      ]),
    ),
    only(STARTING, flag("boost", "Boost the coils, for a quicker response")),
    only(
      FLUID,
      number("max_start_torque_ratio", "Most starting torque", "× rated"),
      number("gear_inertia_kgm2", "Gearbox inertia", "kg·m²", { usual: 0, hint: "At its input." }),
      choice("chamber", "Delay chamber", [
        AUTOMATIC,
        ["none", "None"],
        ["C", "Single (C)"],
        ["CC", "Double (CC)"],
      ]),
      flag("switching_pin", "Switching pin"),
    ),
  ),
  "Shafts and mounting": under(
    "duty",
    only(
      FRICTION,
      number("bore_mm", "Shaft diameter", "mm"),
      number("motor_frame", "IEC motor frame", ""),
      number("radial_load_n", "Radial load", "N"),
      number("axial_load_n", "Axial load", "N"),
    ),
    only(
      FLUID,
      number("input_bore_mm", "Motor shaft", "mm"),
      number("output_bore_mm", "Driven shaft", "mm"),
      flag("vertical", "Vertical axis"),
    ),
  ),
  "The motor and its rectifier": under(
    "duty",
    only(
      BRAKE,
      number("motor_inertia_kgm2", "Rotor inertia", "kg·m²"),
      choice("rectifier", "Rectifier", [
        [undefined, "Standard"],
        ["rapid", "Rapid"],
      ]),
      number("motor_start_torque_nm", "Motor’s starting torque", "Nm"),
      number("no_load_starts_per_hour", "No-load starts per hour", ""),
      number("load_factor", "Load factor ξ", "", { hint: "From the maker’s graph." }),
      number("inertia_factor", "Inertia factor γ", "", { hint: "From the maker’s graph." }),
    ),
  ),
  "Control board": only(
    STARTING,
    ...under("", flag("board", "Use an ACS 01 control board", { usual: true })),
    ...under(
      "timing",
      choice("supply_vac", "Board supply", [AUTOMATIC, [24, "24 VAC"], [48, "48 VAC, with boost"]]),
      choice("control", "Control", [
        AUTOMATIC,
        ["single", "One held signal"],
        ["set_reset", "Set and reset"],
      ]),
      number("delay_ms", "Delay", "ms"),
      number("boost_ms", "Boost time", "ms"),
      choice("boost_clutch", "Boost on the clutch", ON_OFF),
      choice("boost_brake", "Boost on the brake", ON_OFF),
      number("pulse_ms", "Shortest pulse", "ms"),
      number("signal_vdc", "Signal level", "VDC"),
      number("ambient_c", "Cabinet temperature", "°C"),
      number("transformer_va", "Transformer", "VA"),
      number("cable_length_m", "Cable length", "m"),
      number("cable_section_mm2", "Cable section", "mm²"),
      number("starts_per_hour", "Peak starts per hour", "", { hint: "If above the duty’s." }),
      COMMANDS,
    ),
  ),
  "Narrow the choice": under(
    "duty",
    only(["clutch"], several("series", "Series", named("EMS", "ESAL", "EMSL", "EMSG", "EMSR"))),
    only(["clutch_brake"], several("series", "Series", named("NFF", "GFF"))),
    only(FLUID, several("series", "Series (KRG if none is ticked)", named("KRG", "KCG", "KSD"))),
    text("product", "Check only this unit", { hint: "Its series and size." }),
    number("limit", "Candidates to show", "", { usual: 3 }),
    only(
      FLUID,
      // These are read from the maker's charts, so they stay in the charts' units.
      number("power_limit_kw", "Power limit, in kW", "", { hint: "That unit’s, from the chart." }),
      number("dissipation_factor", "Dissipation factor K", "", {
        hint: "That unit’s, from the chart.",
      }),
    ),
  ),
  "Warnings you have dealt with": under(
    "duty",
    only(FRICTION, accept(SIZING_CHECKS)),
    only(FLUID, accept(THERMAL_CHECKS)),
  ),
};

/** The job's sections, as `[title, fields]`. */
export const sectionsOf = (job) =>
  Object.entries(SECTIONS)
    .map(([title, fields]) => [title, fields.filter((each) => each.jobs?.includes(job) ?? true)])
    .filter(([, fields]) => fields.length);

export const fieldsOf = (job) => sectionsOf(job).flatMap(([, fields]) => fields);

export const kindOf = (list, item) => list.kinds[item.type ?? ""];
