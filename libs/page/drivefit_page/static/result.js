// The answer's side of the page: nothing yet, out of date, an answer, or why there is none.

import { answerCards, unitOf } from "./answer.js";
import { button, byId, fill, html, refill } from "./dom.js";
import { clearErrors, showErrors } from "./form.js";
import { optionsPanel } from "./options.js";
import { headline } from "./order.js";
import { errorList, problemNotice } from "./problems.js";

const answer = byId("answer");

function setWaiting(waiting) {
  answer.ariaBusy = String(waiting);
  byId("working").hidden = !waiting;
}

function show(status, ...children) {
  clearErrors();
  byId("welcome").hidden = children.length > 0;
  byId("status").textContent = status;
  const typing = answer.querySelector(".options input:focus");
  refill(answer, children);
  // An answer that arrives in the middle of a number must leave its text and the caret alone.
  if (typing && byId(typing.id)) {
    const { value, selectionStart, selectionEnd } = typing;
    Object.assign(byId(typing.id), { value, selectionStart, selectionEnd });
  }
  setWaiting(false);
}

export const showWelcome = () => show("");

export function showWaiting() {
  byId("status").textContent = "";
  setWaiting(true);
}

/** An outcome is an `answer` or a `problem`. */
export function showOutcome({ answer: given, problem }, draft, actions) {
  if (given) {
    show(headline(given.selection, unitOf(given.selection)), answerCards(given, draft, actions));
    return;
  }
  const options = optionsPanel(draft, actions);
  const picked =
    options && html("section", { class: "card" }, html("h3", {}, "Your options"), options);
  if (!problem.errors?.length) {
    const again = button("Try again", actions.submit);
    show(`${problem.title}. ${problem.message}`, problemNotice(problem, again), picked);
    return;
  }
  const list = html("ul");
  const notice = { title: "There is no answer yet", message: "These fields need a look:" };
  show("No answer yet: correct the marked fields.", problemNotice(notice, list), picked);
  showErrors(problem.errors, draft.duty.kind);
  fill(list, errorList(problem.errors, draft.duty.kind));
}
