// Metric and US units. Every value is kept in the API's unit, and converted only to be shown.

import { figure } from "./numbers.js";

// The exact definitions of the international pound and foot, and of standard gravity.
const LB_KG = 0.45359237;
const FT_M = 0.3048;
const LBF_N = LB_KG * 9.80665;
const FT_LB_J = LBF_N * FT_M;

// By the API's unit: the US unit, its size in the API's, and the US reading at the API's zero.
const US = {
  Nm: ["lb·ft", FT_LB_J],
  "kg·m²": ["lb·ft²", LB_KG * FT_M ** 2],
  kW: ["hp", (550 * FT_LB_J) / 1000],
  kg: ["lb", LB_KG],
  N: ["lbf", LBF_N],
  mm: ["in", 25.4],
  m: ["ft", FT_M],
  "m/s": ["ft/min", FT_M / 60],
  "kg/m³": ["lb/ft³", LB_KG / FT_M ** 3],
  J: ["ft·lb", FT_LB_J],
  kJ: ["ft·lb", FT_LB_J / 1000],
  "kJ/h": ["Btu/h", 1.05505585262],
  kcal: ["Btu", 1.05505585262 / 4.1868],
  l: ["US gal", 3.785411784],
  "°C": ["°F", 5 / 9, 32],
  K: ["°F", 5 / 9],
};

let system = "metric";

export const unitSystem = () => system;

export function setUnitSystem(chosen) {
  system = chosen;
}

const conversion = (unit) => (system === "us" && US[unit]) || [unit === "K" ? "°C" : unit, 1];

export const unitName = (unit) => conversion(unit)[0];

export function toShown(value, unit) {
  const [, size, zero = 0] = conversion(unit);
  return value / size + zero;
}

export function fromShown(value, unit) {
  const [, size, zero = 0] = conversion(unit);
  // Rounded, so that 0.75 in is the 19.05 mm of a catalogue and not 19.049999999999997.
  return Number(((value - zero) * size).toPrecision(14));
}

export const quantity = (value, unit = "") =>
  `${figure(toShown(value, unit))}\u00a0${unitName(unit)}`.trim();
