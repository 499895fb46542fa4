// The head of an answer: the verdict, what to order, and what can be done with it.

import { post } from "./api.js";
import { verdictBadge } from "./checks.js";
import { button, fill, html, saveFile } from "./dom.js";
import { requestOf } from "./draft.js";
import { optionsPanel } from "./options.js";
import { problemNotice } from "./problems.js";
import { checkName, prose } from "./wording.js";

const TITLES = { pass: "Recommended", warn: "Fits, with warnings" };

export function headline(selection, unit) {
  if (selection.verdict === "fail")
    return `${failure(selection, unit)}. ${summary(selection, unit)}`;
  const { designation } = selection.items[0];
  return `${TITLES[selection.verdict]}: ${designation}${selection.provisional ? ", provisional" : ""}.`;
}

function failure({ timing }, unit, only) {
  if (unit.verdict === "fail") return only ? `${unit.designation} does not fit` : "Nothing fits";
  return timing ? "The board’s set-up fails" : "Nothing is made with these options";
}

export function orderCard({ selection, offered }, unit, draft, actions) {
  const { verdict, items, reference } = selection;
  const job = draft.duty.kind;
  const only = draft.duty.product;
  const notes = selection.notes.filter((note) => note.code !== "passed_over");
  const passedOver = Object.keys(draft.options).length ? selection.passed_over.slice(0, 1) : [];
  return html(
    "section",
    { class: `card order ${verdict}` },
    html(
      "p",
      { class: "badges" },
      verdictBadge(verdict, verdict === "pass" ? TITLES.pass : undefined),
      " ",
      selection.provisional && verdictBadge("estimate", "Provisional"),
      reference && html("span", { class: "reference" }, reference),
    ),
    html("h3", {}, items[0]?.designation ?? failure(selection, unit, only)),
    html("p", {}, summary(selection, unit)),
    selection.provisional &&
      html(
        "p",
        { class: "notice estimate" },
        "This answer rests on an estimate of ours, or a check lacked its input. ",
        "See the notes, and confirm it with the maker.",
      ),
    only &&
      html(
        "p",
        {},
        "Only this unit was checked. ",
        button("Search all sizes", () => actions.checkOnly(), { class: "quiet" }),
      ),
    passedOver.map(({ message }) => html("p", { class: "notice warn" }, prose(message, job))),
    optionsPanel(draft, actions, selection, offered),
    items.length > 0 && orderLines(selection),
    notes.length > 0 &&
      html(
        "ul",
        { class: "notes" },
        notes.map((note) => html("li", {}, prose(note.message, job))),
      ),
    sheetAndLink(requestOf(draft)),
  );
}

function summary({ verdict, timing }, unit) {
  const misses = unit.checks.filter((check) => check.status !== "pass" && !check.accepted);
  const names = misses.map((check) => checkName(check.id).toLowerCase()).join(", ");
  if (verdict === "pass") {
    const accepted = unit.checks.some((check) => check.accepted);
    return `It passes every check${accepted ? ", but for the warnings you have dealt with" : ""}.`;
  }
  if (!names || (verdict === "fail" && unit.verdict !== "fail")) {
    return `${unit.designation} holds the duty, but see its ${timing ? "control board" : "options"} below.`;
  }
  if (verdict === "warn") return `It fits, but with warnings: ${names}.`;
  return `The nearest is ${unit.designation}, which misses on: ${names}. The checks say what to change.`;
}

function orderLines({ items, open_options: open }) {
  const complete = Object.keys(open).length === 0;
  return html(
    "div",
    { class: "lines", role: "group", "aria-label": "What to order" },
    html(
      "h4",
      {},
      complete ? "What to order" : "What to order, once the marked options are chosen",
    ),
    items.map(({ quantity, order_text: text, order_code: code }, at) =>
      html(
        "p",
        {},
        html("strong", {}, `${quantity} × ${text}`),
        " ",
        code && html("span", {}, "Order code ", html("code", {}, code)),
        !code && complete && at === 0 && html("span", {}, "Order by this designation"),
      ),
    ),
  );
}

function sheetAndLink(request) {
  const status = html("div", { role: "status" });
  const say = (...words) => fill(status, html("p", { class: "hint" }, words));
  const download = (accept, extension) => async () => {
    say("Making the sheet…");
    try {
      const { blob } = await post("v1/selections/report", request, { accept });
      const stem = (request.reference ?? "sheet").replace(/[^\p{L}\p{N}]+/gu, "-").slice(0, 60);
      const name = `drivefit-${stem}.${extension}`;
      saveFile(blob, name);
      say(`Downloaded ${name}.`);
    } catch (problem) {
      fill(status, problemNotice(problem));
    }
  };
  const copy = async () => {
    try {
      await navigator.clipboard.writeText(location.href);
      say("Link copied. It holds the duty and the options, and never your key.");
    } catch {
      // There is no clipboard on a page that is served without TLS.
      const link = html("input", { readonly: true, value: location.href, "aria-label": "Link" });
      say("Copy this link:", link);
      link.select();
    }
  };
  return [
    html(
      "div",
      { class: "actions" },
      button("Download the sheet (PDF)", download("application/pdf", "pdf"), {
        class: "primary",
        id: "pdf",
      }),
      button("As HTML", download("text/html", "html"), { id: "html" }),
      button("Copy link", copy, { id: "copy" }),
    ),
    status,
  ];
}
