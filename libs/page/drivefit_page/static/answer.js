// A selection, card by card.

import { checkList, verdictBadge } from "./checks.js";
import { button, fold, html } from "./dom.js";
import { figureList, pairs, workingList } from "./figures.js";
import { orderCard } from "./order.js";
import { speedPlot, temperaturePlot, timingPlot } from "./plots.js";
import { quantity } from "./units.js";
import { checkName, plainName, productName, prose } from "./wording.js";

const calculationOf = (selection) => selection.sizing ?? selection.thermal;

export const unitOf = (selection) => calculationOf(selection).candidates[0];

const card = (title, ...children) =>
  html("section", { class: "card" }, html("h3", {}, title), children);

const isEstimate = (note) => note.code.startsWith("estimate_");

export function answerCards(answer, draft, actions) {
  const { selection } = answer;
  const { duty, notes } = calculationOf(selection);
  const unit = unitOf(selection);
  const job = draft.duty.kind;
  return [
    orderCard(answer, unit, draft, actions),
    card(`Checks on ${unit.designation}`, checkList(unit.checks, job, actions.accept)),
    card(
      selection.thermal ? "Heat and starting" : "Through one cycle",
      selection.thermal
        ? unit.trace && temperaturePlot(unit.trace, notes.some(isEstimate))
        : unit.trace?.length > 1 && speedPlot(unit.trace),
      figureList({ ...duty, ...unit.figures }),
      unit.working &&
        fold("working-steps", "The working, in metric units", workingList(unit.working)),
    ),
    notes.length > 0 && card("Notes and estimates", noteList(notes, job)),
    selection.timing && boardCard(selection.timing, job),
    othersCard(selection, job, actions),
    html("p", { class: "hint" }, `Catalogue version ${selection.catalogue_version}`),
  ];
}

const noteList = (notes, job) =>
  html(
    "ul",
    { class: "notes" },
    notes.map((note) =>
      html(
        "li",
        {},
        isEstimate(note) && [verdictBadge("estimate", "Our estimate"), " "],
        prose(note.message, job),
      ),
    ),
  );

function boardCard(
  { verdict, checks, figures, adjustments, wiring, timeline, simulation, notes },
  job,
) {
  const settings = adjustments.map((each) => [plainName(each.name), each.set_to]);
  const wires = wiring.map((each) => [
    plainName(each.role) + (each.terminal ? ` (${each.terminal})` : ""),
    each.connect_to,
  ]);
  const response = (side) => quantity(side.response_ms, "ms");
  const responses = `Response: ${response(figures.to_clutch)} to start, ${response(figures.to_brake)} to stop.`;
  const events = simulation?.events.map((each) => [
    quantity(each.time_ms, "ms"),
    prose(each.message, job),
  ]);
  const checked = checkList(checks, job);
  const title = ["ACS 01 control board ", verdictBadge(verdict)];
  // A board that cannot feed the coil is not ordered, so its settings would only mislead.
  if (checks.some((each) => each.id === "coil_current" && each.status === "fail"))
    return card(title, checked);
  return card(
    title,
    verdict !== "pass" && checked,
    timingPlot(timeline, `One start and one stop. ${responses}`),
    simulation && [
      timingPlot(simulation.timeline, "Your input edges, as the board acts on them."),
      pairs(events, "rows"),
    ],
    noteList(notes, job),
    fold(
      "board-settings",
      "Settings and wiring",
      pairs(settings, "rows"),
      html("h4", {}, "Wiring"),
      pairs(wires, "rows"),
      figureList(figures),
    ),
    verdict === "pass" && fold("board-checks", "The board’s checks", checked),
  );
}

function othersCard(selection, job, actions) {
  const { candidates, rejected } = calculationOf(selection);
  const named = (ids) => ids.map(checkName).join(" · ");
  const explained = selection.passed_over.map((each) => each.product);
  const reasons = [
    ...rejected
      .filter((each) => ![...explained, candidates[0].product].includes(each.product))
      .map((each) => [productName(each.product), named(each.checks)]),
    ...selection.passed_over.map((each) => [productName(each.product), prose(each.message, job)]),
  ];
  // On a fail, whatever stopped the first candidate has stopped these too.
  const usable = candidates
    .slice(1)
    .filter((each) => ![each.verdict, selection.verdict].includes("fail"));
  const others = usable.map(({ product, designation, verdict, provisional, checks }) => [
    designation,
    [
      verdictBadge(verdict),
      provisional && [" ", verdictBadge("estimate", "Provisional")],
      ` ${named(checks.filter((check) => check.status !== "pass").map((check) => check.id))} `,
      button("Check it", () => actions.checkOnly(product), {
        class: "quiet",
        "aria-label": `Check it: ${designation}`,
      }),
    ],
  ]);
  const why = selection.verdict === "fail" ? "Why the others fail" : "Why not a smaller unit";
  return [
    reasons.length > 0 && card(why, pairs(reasons, "rows units")),
    others.length > 0 &&
      card("Other candidates, before their options", pairs(others, "rows units")),
  ];
}
