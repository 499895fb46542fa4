// Products side by side: every rating and option that the catalogue gives of any of them.

import { badge } from "./checks.js";
import { bullets, fold, hint, html, table } from "./dom.js";
import { valueText } from "./numbers.js";
import { designationOf } from "./products.js";
import { described, labelOf, own, say, wordFor } from "./voice.js";

// These are in the heading, or say nothing to a reader.
const NOT_ROWS = ["designation", "series", "retired", "successor", "catalogue_version"];

export function retiredBadge({ retired, successor }) {
  if (!retired) return null;
  const name = successor && designationOf(successor);
  return badge("warn", name ? say("Retired: see {name}", { name }) : labelOf("retired"));
}

const isPlain = (value) =>
  value !== null &&
  (typeof value !== "object" ||
    "max" in value ||
    (Array.isArray(value) && value.length > 0 && value.every(isWord)));

const isWord = (value) => typeof value !== "object";

/** A row for each figure that any of them has. Those that differ are set in bold. */
function rowsOf(holders, within) {
  const names = new Set(holders.flatMap((each) => Object.keys(each ?? {})));
  return [...names]
    .filter((name) => own(described.names, name) && !NOT_ROWS.includes(name))
    .filter((name) => holders.some((each) => isPlain(each?.[name] ?? null)))
    .map((name) => {
      const texts = holders.map((each) =>
        isPlain(each?.[name] ?? null) ? valueText(name, each[name]) : "—",
      );
      const differ = new Set(texts).size > 1;
      return [
        labelOf(name, within),
        ...texts.map((text) => (differ ? html("strong", {}, text) : text)),
      ];
    });
}

export function comparisonCard(products) {
  const names = products.map((each) => each.designation);
  const groups = [
    ...["clutch", "brake"].map((side) => [
      wordFor("role", side),
      rowsOf(
        products.map((it) => it[side]),
        "product",
      ),
    ]),
    [say("Ratings"), rowsOf(products, "product")],
    [
      labelOf("options"),
      rowsOf(
        products.map((it) => it.options),
        "options",
      ),
    ],
  ];
  const doubts = products.flatMap(({ designation, flags }) =>
    flags.map((flag) => `${designation}: ${flag.note}`),
  );
  const sources = new Set(products.flatMap((each) => each.sources.map((it) => it.source)));
  return html(
    "section",
    { class: "card" },
    html("h3", {}, names.join(" · "), " ", products.map(retiredBadge)),
    groups.map(
      ([title, rows]) => rows.length > 0 && table(title, [title, ...names], rows, "compared"),
    ),
    hint(say("A dash marks a figure that the catalogue does not give.")),
    html(
      "div",
      { class: "folds" },
      doubts.length > 0 &&
        fold("product-flags", say("Unreadable or doubtful in the catalogue"), inEnglish(doubts)),
      fold("product-sources", say("Sources"), inEnglish([...sources])),
    ),
  );
}

// Citations and the transcriber's notes are not translated.
const inEnglish = (entries) => html("div", { lang: "en" }, bullets(entries));
