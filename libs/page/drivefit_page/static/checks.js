// Each check as a bar against its limit, with whose limit it is.

import { button, html } from "./dom.js";
import { quantity } from "./units.js";
import { VERDICTS, checkName, prose } from "./wording.js";

const BASES = {
  catalogue: "Maker’s limit",
  request: "Your duty",
  practice: "Good practice",
  estimate: "Our estimate",
};
const BOUNDS = { max: "at most", min: "at least", match: "to match" };
const SIGNS = { pass: "✓", warn: "!", fail: "✕" };
// Where the limit's mark stands on a bar, as in the style sheet.
const LIMIT_AT_PERCENT = 80;

export const verdictBadge = (verdict, text = VERDICTS[verdict]) =>
  html("span", { class: `badge ${verdict}` }, text);

/** The misses come first. `accept` takes a warning's id, where warnings can be accepted. */
export function checkList(checks, job, accept) {
  const misses = checks.filter((check) => check.status !== "pass");
  const ordered = [...misses, ...checks.filter((check) => check.status === "pass")];
  return html(
    "ul",
    { class: "checks" },
    ordered.map((check) => row(check, job, accept)),
  );
}

function row(check, job, accept) {
  const { id, status, basis, message, accepted } = check;
  const usage = usageOf(check);
  const sign = { class: "sign", role: "img", "aria-label": VERDICTS[status] };
  return html(
    "li",
    { class: `check ${status} ${basis}` },
    html("span", sign, SIGNS[status]),
    html(
      "span",
      { class: "name" },
      html("strong", {}, checkName(id)),
      html("small", {}, figures(check)),
    ),
    usage !== null && [bar(usage), html("span", { class: "margin" }, margin(check, usage))],
    html("span", { class: "basis" }, BASES[basis]),
    message &&
      html(
        "p",
        {},
        prose(message, job),
        " ",
        accepted && html("strong", {}, "You have dealt with this."),
        accept &&
          status === "warn" &&
          !accepted &&
          button("I have dealt with this", () => accept(id), { class: "quiet" }),
      ),
  );
}

function figures({ value, limit, unit, bound = "max" }) {
  const shown = (each) => quantity(each, unit === "1/h" ? "per hour" : unit);
  if (limit === null) return value === null ? "" : `${shown(value)}; no limit is printed`;
  return `${value === null ? "No finite value" : shown(value)}; ${BOUNDS[bound]} ${shown(limit)}`;
}

// The share of the limit that is used up: over 1 is a miss, whichever way the limit binds.
function usageOf({ value, limit, bound = "max" }) {
  if (value === null || limit === null || bound === "match" || limit <= 0) return null;
  return bound === "max" ? Math.max(0, value / limit) : limit / Math.max(0, value);
}

function margin({ value, limit, unit, bound = "max" }, usage) {
  if (usage === 1) return "at the limit";
  const side = usage < 1 ? "spare" : { max: "over", min: "short" }[bound];
  // A share of a temperature would depend on its scale.
  if (unit === "°C") return `${quantity(Math.abs(limit - value), "K")} ${side}`;
  const ratio = value / limit;
  if (ratio >= 3) return `${quantity(Number(ratio.toPrecision(2)))} × limit`;
  // Rounded to the safe side.
  const percent = Math[usage < 1 ? "floor" : "ceil"](
    Number((100 * Math.abs(1 - ratio)).toFixed(6)),
  );
  return `${percent}% ${side}`;
}

function bar(usage) {
  const filled = html("span");
  filled.style.width = `${Math.min(100, usage * LIMIT_AT_PERCENT)}%`;
  return html("span", { class: "bar", "aria-hidden": true }, filled);
}
