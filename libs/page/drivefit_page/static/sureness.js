// How sure an answer is, what was assumed for it, and what to change if it does not pass.

import { tick } from "./controls.js";
import { button, card, goTo, hint, html, table } from "./dom.js";
import { controlAt, nameOf } from "./form.js";
import { quantity, rangeText } from "./numbers.js";
import { designationOf, prose } from "./products.js";
import { checkName, hintFor, labelOf, say, subjectName } from "./voice.js";

const controlFor = (field) => field && controlAt(`/duty${field}`);

/** A way to the field where the reader can give the figure. */
function giveIt(field) {
  const target = controlFor(field);
  if (!target) return null;
  const spoken = say("Enter it: {name}", { name: nameOf(target) });
  const go = () => goTo(controlFor(field));
  return button(say("Enter it"), go, { class: "quiet", "aria-label": spoken });
}

export function confidenceNotice({ confidence, confirm = [], safer }, job, actions) {
  if (!confidence) return null;
  const meaning = hintFor("confidence", confidence);
  if (confirm.length === 0 && !safer) return hint(meaning);
  const point = ({ message, field }) => html("li", {}, prose(message, job), " ", giveIt(field));
  const name = safer && designationOf(safer);
  return html(
    "div",
    { class: "notice sensitive stack", role: "group", "aria-label": labelOf("confirm") },
    html("h4", {}, labelOf("confirm")),
    html("ul", {}, confirm.map(point)),
    safer &&
      html(
        "p",
        { class: "offer" },
        html("span", {}, say("{name} passes without these doubts.", { name })),
        button(say("Choose {name}", { name }), () => actions.change({ product: safer })),
      ),
  );
}

export function assumptionsCard({ assumptions = [] }) {
  const row = ({ subject, field, value, low, high, unit }) => {
    const part = controlFor(field)?.closest(".item")?.firstChild.textContent;
    return [
      [subjectName(subject), part && html("small", {}, part)],
      quantity(value, unit),
      rangeText(low, high, unit),
      giveIt(field),
    ];
  };
  const title = labelOf("assumptions");
  const heads = [
    say("Figure"),
    say("Taken as"),
    say("Range"),
    html("span", { class: "unseen" }, say("Enter it")),
  ];
  return (
    assumptions.length > 0 &&
    card(
      title,
      hint(say("Neither you nor the maker gave these. A figure of your own always wins.")),
      table(title, heads, assumptions.map(row)),
    )
  );
}

export function remedyList({ remedies = [] }, draft, job, actions) {
  const entry = ({ set, product, message }, at) => {
    const newlyAccepted = (set.accept ?? []).filter((id) => !draft.duty.accept?.includes(id));
    const waiting = new Set(newlyAccepted);
    const apply = button(say("Apply"), () => actions.change(set), {
      disabled: waiting.size > 0,
      "aria-describedby": `remedy-${at}`,
    });
    // Only the user can say that a warning's cause is dealt with, and must say so of each.
    const ticks = newlyAccepted.map((id) =>
      tick(say("I have dealt with the cause of: {name}", { name: checkName(id) }), false, (on) => {
        waiting[on ? "delete" : "add"](id);
        apply.disabled = waiting.size > 0;
      }),
    );
    const words = [html("strong", {}, designationOf(product)), " ", prose(message, job)];
    const text = html("div", {}, html("p", { id: `remedy-${at}` }, words), ticks);
    return html("li", { class: "offer" }, text, apply);
  };
  return (
    remedies.length > 0 &&
    html(
      "div",
      { class: "remedies", role: "group", "aria-label": labelOf("remedies") },
      html("h4", {}, labelOf("remedies")),
      html("ul", {}, remedies.map(entry)),
    )
  );
}
