// The API's names and messages, in the page's words and the chosen units.

import { CHECKS } from "./check-names.js";
import { fieldsOf } from "./fields.js";
import { figure } from "./numbers.js";
import { fromShown, quantity, toShown } from "./units.js";

export const VERDICTS = { pass: "Passes", warn: "Warning", fail: "Fails" };

const NUMBER = String.raw`(?<![\w.])-?\d+(?:,\d{3})*(?:\.\d+)?(?:e[+-]?\d+)?`;
// Bores are left alone: the catalogues make them, and buyers order them, in millimetres.
const QUANTITY = new RegExp(
  String.raw`(?:(?<=between )(${NUMBER}) and )?(${NUMBER}) (Nm|kW|kJ/h|kJ|N|°C|l|m)(?![\w/²³])`,
  "g",
);
// An aside or a sentence that names a route is for programmers.
const ROUTE_ADVICE = / \(\/v1\/\w+\)|(?<=\.) [^.(]*\/v1\/[^.]*\./g;

export const plainName = (name) => name[0].toUpperCase() + name.slice(1).replaceAll("_", " ");

export const checkName = (id) => CHECKS[id] ?? plainName(id);

export const productName = (id) => id.toUpperCase().replace("-", " ").replace("DCS", "DC-S");

function converted(text, unit) {
  const value = Number(text.replaceAll(",", ""));
  const shown = toShown(value, unit);
  // A message's figure is rounded already, so the last digit of its conversion would be noise.
  return quantity(shown === value ? value : fromShown(Number(shown.toPrecision(3)), unit), unit);
}

export function prose(message, job) {
  return message
    .replace(QUANTITY, (_, low, value, unit) => {
      return (low ? `${converted(low, unit)} and ` : "") + converted(value, unit);
    })
    .replace(ROUTE_ADVICE, "")
    .replace(/`(?:\w+\.)?([\w-]+)`/g, (_, name) => {
      if (name.includes("-")) return productName(name);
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
