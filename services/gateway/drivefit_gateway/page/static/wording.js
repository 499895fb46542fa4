// The API's names and messages, in the page's words and the chosen units.

import { CHECKS, fieldsOf } from "./fields.js";
import { figure } from "./numbers.js";
import { quantity, toShown } from "./units.js";

export const VERDICTS = { pass: "Passes", warn: "Warning", fail: "Fails" };

const BOARD_CHECKS = {
  overlap: "Delay against overlap",
  delay_range: "Delay within range",
  boost_range: "Boost within range",
  ambient: "Cabinet temperature",
  commands: "PLC program",
};
const NUMBER = String.raw`(?<![\w.])-?\d+(?:,\d{3})*(?:\.\d+)?(?:e[+-]?\d+)?`;
// Bores are left alone: the catalogues make them, and buyers order them, in millimetres.
const QUANTITY = new RegExp(
  String.raw`(?:(?<=between )(${NUMBER}) and )?(${NUMBER}) (Nm|kW|kJ/h|kJ|N|°C|l)(?![\w/])`,
  "g",
);

export const plainName = (name) => name[0].toUpperCase() + name.slice(1).replaceAll("_", " ");

export const checkName = (id) => CHECKS[id] ?? BOARD_CHECKS[id] ?? plainName(id);

export const productName = (id) => id.toUpperCase().replace("-", " ").replace("DCS", "DC-S");

const numberIn = (text) => Number(text.replaceAll(",", ""));

export function prose(message, job) {
  return message
    .replace(QUANTITY, (_, low, value, unit) => {
      const from = low ? `${quantity(numberIn(low), unit)} and ` : "";
      return from + quantity(numberIn(value), unit);
    })
    .replace(/`(?:\w+\.)?(\w+)`/g, (_, name) => {
      const label = fieldsOf(job).find((field) => field.name === name)?.label;
      return `“${label ?? checkName(name.replace(/_(mm|kg|kgm3|nm|rpm)$/, ""))}”`;
    });
}

/** An error on a field. The API gives a field's bounds as bare numbers in its own unit. */
export function fieldProse(detail, unit, job) {
  if (!/^Must be (a number|at most)/.test(detail)) return prose(detail, job);
  const shown = (text) => figure(toShown(Number(text), unit));
  return prose(detail.replace(new RegExp(NUMBER, "g"), shown), job);
}
