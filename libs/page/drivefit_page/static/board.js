// An ACS 01: its card in any answer, and the view that sets one up by itself.

import { jsonOf, post } from "./api.js";
import { badge, checkList } from "./checks.js";
import { byId, card, fold, hint, html, pairs, refill } from "./dom.js";
import { faultsOf } from "./draft.js";
import { figureList, noteList, notesFold, sortedNotes, workingFold } from "./figures.js";
import { controlsFor, formCard, sectionsFor } from "./form.js";
import { quantity } from "./numbers.js";
import { fetchPlots, plotsFor } from "./plots.js";
import { designationOf, products, prose } from "./products.js";
import { Result } from "./result.js";
import { described, labelOf, say, wordFor } from "./voice.js";

/** Beside a unit, what passes is folded away. `alone`, the board is the answer. */
export function boardCard(timing, plots, alone = false) {
  const { verdict, checks, figures, adjustments, wiring, simulation, notes, working } = timing;
  const settings = adjustments.map((it) => [wordFor("adjustment", it.name), it.set_to]);
  const wires = wiring.map(({ role, terminal, connect_to: to }) => [
    wordFor("role", role) + (terminal ? ` (${terminal})` : ""),
    to,
  ]);
  const events = simulation?.events.map((it) => [quantity(it.time_ms, "ms"), prose(it.message)]);
  const responses = ["to_clutch", "to_brake"].map((side) => [
    labelOf(side),
    quantity(figures[side].response_ms, "ms"),
  ]);
  const title = [
    say("ACS 01 for {name}", { name: designationOf(timing.product) }),
    " ",
    badge(verdict),
  ];
  const checked = checkList(checks);
  // A board that cannot feed the coil is not ordered, so its settings would only mislead.
  if (checks.some(({ id, status }) => id === "coil_current" && status === "fail")) {
    return card(title, checked);
  }
  const setUp = fold(
    "board-settings",
    say("Settings and wiring"),
    pairs(settings, "rows"),
    html("h4", {}, say("Wiring")),
    pairs(wires, "rows"),
  );
  setUp.open = alone;
  const { own, standing } = sortedNotes(notes);
  const checksLead = alone || verdict !== "pass";
  return card(
    title,
    checksLead && checked,
    noteList(own),
    plotsFor(plots, "timing", "simulation"),
    events?.length > 0 && pairs(events, "rows"),
    html("h4", {}, labelOf("response_ms")),
    pairs(responses, "figures"),
    html(
      "div",
      { class: "folds" },
      setUp,
      fold("board-figures", say("Supply and cable"), figureList(figures)),
      !checksLead && fold("board-checks", say("The board’s checks"), checked),
      notesFold("board-notes", standing),
      workingFold("board-working", working),
    ),
  );
}

const request = {};

const result = new Result({
  faults: () => faultsOf(request, described.board_fields),
  async ask(signal) {
    const timing = await post("v1/timing", { ...request, explain: true }, { signal }).then(jsonOf);
    return { timing, plots: await fetchPlots("v1/timing/plots", request, signal) };
  },
  welcome: () =>
    card(
      say("A board for a unit that you have"),
      html("p", {}, say("Name the unit. You get the settings, the wiring and the timing checks.")),
    ),
  headline: ({ timing }) => wordFor("verdict", timing.verdict),
  cards: ({ timing, plots }) => [
    boardCard(timing, plots, true),
    plots.problem && hint(plots.problem.message),
  ],
});

/** The units with a clutch to pick from, or a field to type in while none is known. */
function withUnits(field) {
  const units = products().filter((each) => each.clutch);
  if (field.name !== "product" || units.length === 0) return field;
  const choices = units.map(({ id, designation }) => ({ value: id, label: designation }));
  return {
    ...field,
    type: "choice",
    hint: "",
    choices: [{ label: say("Not chosen") }, ...choices],
  };
}

export const boardView = {
  title: () => labelOf("timing"),
  fragment: () => "#board",
  draw() {
    const fields = described.board_fields.map(withUnits);
    const leading = fields.filter((field) => !field.section);
    const form = formCard(
      {
        title: say("ACS 01 control board"),
        action: say("Set up the board"),
        submit: result.submit,
      },
      html(
        "div",
        { id: "fields" },
        controlsFor(request, leading, result.changed),
        sectionsFor(request, fields, result.changed),
      ),
    );
    refill(byId("view"), form, result.draw());
    if (result.following) result.calculate();
  },
  leave: () => result.drop(),
};
