// What each check is called on the page, by its id.

const OF_BOTH = {
  speed: "Speed",
  start_time: "Start time",
  motor_power: "Motor power",
  bore: "Bore",
};

export const SIZING_CHECKS = {
  ...OF_BOTH,
  torque: "Torque",
  service_factor: "Torque with service factor",
  stop_time: "Stop time",
  slip_time: "Slip time",
  unloaded_stop: "Stop when empty",
  work_per_operation: "Work per engagement",
  heat_per_hour: "Heat per hour",
  life: "Lining life",
  holding: "Holding torque",
  fail_safe: "Safe on power loss",
  low_speed: "Lowest speed",
  motor_starts: "Motor’s starts",
  motor_torque: "Motor torque",
  motor_frame: "Motor frame",
  radial_load: "Radial load",
  axial_load: "Axial load",
};

export const THERMAL_CHECKS = {
  ...OF_BOTH,
  power: "Power",
  oversize: "Not oversized",
  start_torque: "Starting torque",
  chamber: "Delay chamber",
  temperature: "Temperature after a start",
  peak_temperature: "Peak temperature",
  starts_per_hour: "Starts per hour",
};

// The board's other checks read well enough as their ids.
export const CHECKS = {
  ...SIZING_CHECKS,
  ...THERMAL_CHECKS,
  overlap: "Delay against overlap",
  delay_range: "Delay within range",
  boost_range: "Boost within range",
  ambient: "Cabinet temperature",
  commands: "PLC program",
};
