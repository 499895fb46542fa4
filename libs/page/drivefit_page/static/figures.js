// An answer's figures and its working.

import { html } from "./dom.js";
import { figure } from "./numbers.js";
import { quantity } from "./units.js";

// `K` is a difference of temperatures.
const FIGURES = {
  inertia_kgm2: ["Inertia at the shaft", "kg·m²"],
  load_torque_nm: ["Load at the shaft", "Nm"],
  required_torque_nm: ["Torque required", "Nm"],
  start_time_s: ["Start time", "s"],
  stop_time_s: ["Stop time", "s"],
  stop_revolutions: ["Turns to stop"],
  start_work_j: ["Work of a start", "J"],
  stop_work_j: ["Work of a stop", "J"],
  heat_kj_per_hour: ["Heat per hour", "kJ/h"],
  start_heat_kcal: ["Heat of a start", "kcal"],
  start_rise_c: ["Rise in a start", "K"],
  running_rise_c: ["Rise when running", "K"],
  peak_temperature_c: ["Peak temperature", "°C"],
  max_starts_per_hour: ["Max starts per hour"],
  life_cycles: ["Lining life", "cycles"],
  jam_time_s: ["Time to trip in a jam", "s"],
  oil_l: ["Largest oil fill", "l"],
  min_transformer_va: ["Least transformer", "VA"],
  coil_current_a: ["Coil current", "A"],
  boost_current_a: ["Boost current", "A"],
  min_cable_section_mm2: ["Least cable section", "mm²"],
  max_cable_length_m: ["Longest cable", "m"],
};

export const pairs = (entries, kind) =>
  html(
    "dl",
    { class: kind },
    entries.map(([term, value]) => html("div", {}, html("dt", {}, term), html("dd", {}, value))),
  );

export const figureList = (figures) =>
  pairs(
    Object.entries(FIGURES)
      .filter(([name]) => figures[name] != null)
      .map(([name, [label, unit]]) => [label, quantity(figures[name], unit)]),
    "figures",
  );

export const workingList = (steps) =>
  pairs(
    steps.map(({ name, formula, numbers, value, unit }) => {
      const result = value === null ? "no finite value" : `${figure(value)} ${unit}`;
      return [name, [formula, html("br"), `${numbers} = `, html("strong", {}, result)]];
    }),
    "rows",
  );
