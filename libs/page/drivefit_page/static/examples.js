// Duties to try, at least one for each job.

export const EXAMPLES = {
  "Carton indexer": {
    kind: "clutch_brake",
    speed_rpm: 1400,
    starts_per_hour: 600,
    inertia_kgm2: 0.01,
    load_torque_nm: 4,
  },
  "Feed auger": {
    kind: "clutch",
    speed_rpm: 1450,
    starts_per_hour: 120,
    inertia_kgm2: 0.08,
    load_torque_nm: 20,
    max_start_time_s: 0.6,
  },
  "Conveyor from parts": {
    kind: "clutch",
    speed_rpm: 1450,
    starts_per_hour: 60,
    parts: [
      { type: "cylinder", name: "Drive roller", diameter_mm: 200, mass_kg: 18, gear_ratio: 15 },
      { type: "mass", name: "Belt and load", mass_kg: 400, speed_m_s: 1, friction: 0.3 },
    ],
  },
  "Lifting gate": {
    kind: "brake",
    speed_rpm: 1400,
    starts_per_hour: 30,
    inertia_kgm2: 0.02,
    load_torque_nm: 5.5,
    load_direction: "overhauling",
  },
  "Rotary drum": {
    kind: "fluid_coupling",
    speed_rpm: 1475,
    motor_power_kw: 55,
    load_power_kw: 45,
    load_inertia_kgm2: 82000,
    gear_ratio: 48.8,
    gear_efficiency: 0.91,
    starts_per_hour: 4,
    ambient_c: 30,
  },
};
