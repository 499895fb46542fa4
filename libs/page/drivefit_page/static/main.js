// Wire the form to the answer. Once an answer has been asked for, it follows every edit.

import { select } from "./api.js";
import "./batch.js";
import { button, byId, fill } from "./dom.js";
import { changeJob, draftOf, emptyDraft, faultsOf, put, requestOf } from "./draft.js";
import { EXAMPLES } from "./examples.js";
import { drawForm, drawJobs, unfoldWhatIsSet } from "./form.js";
import { fragmentOf, readFragment } from "./link.js";
import { problemNotice } from "./problems.js";
import { showOutcome, showWaiting, showWelcome } from "./result.js";
import { setUnitSystem, unitSystem } from "./units.js";

const TYPING_PAUSE_MS = 400;

let draft = emptyDraft();
let following = false;
// The outcome for the draft as it stands, or null while there is none.
let outcome = null;
let pending = new AbortController();
let timer;

const actions = {
  changed,
  calculate,
  submit,
  accept: (id) => setInDuty("accept", [...(draft.duty.accept ?? []), id]),
  checkOnly(product) {
    draft.options = {};
    setInDuty("product", product);
  },
};

function setInDuty(name, value) {
  put(draft.duty, name, value);
  drawForm(draft, changed);
  submit();
}

/** Whatever is on its way was asked for other inputs, and must never be shown. */
function dropOutcome() {
  clearTimeout(timer);
  pending.abort();
  pending = new AbortController();
  outcome = null;
}

function changed() {
  dropOutcome();
  if (following) showWaiting();
  timer = setTimeout(following ? calculate : keepInLink, TYPING_PAUSE_MS);
}

const keepInLink = () => history.replaceState(null, "", fragmentOf(draft, unitSystem()));

/** Resolves to whether its outcome was still wanted. */
async function calculate() {
  dropOutcome();
  following = true;
  keepInLink();
  fill(byId("link-problem"));
  showWaiting();
  const { signal } = pending;
  const errors = faultsOf(draft);
  const found = errors.length
    ? { problem: { errors } }
    : await select(requestOf(draft), signal).then(
        (answer) => ({ answer }),
        (problem) => ({ problem }),
      );
  if (signal.aborted) return false;
  outcome = found;
  showOutcome(outcome, draft, actions);
  return true;
}

async function submit() {
  if (!(await calculate())) return;
  const wrong = document.querySelector("main [aria-invalid]");
  if (wrong) return wrong.focus();
  byId("result-title").focus({ preventScroll: true });
  const { top } = byId("result").getBoundingClientRect();
  if (top < 0 || top > innerHeight / 2) byId("result").scrollIntoView();
}

function startFrom(next) {
  dropOutcome();
  draft = next;
  following = false;
  fill(byId("link-problem"));
  drawForm(draft, changed);
  unfoldWhatIsSet();
  showWelcome();
}

function openLink() {
  const shared = readFragment(location.hash);
  if (shared) setUnitSystem(shared.units);
  startFrom(shared?.draft ?? emptyDraft());
  if (shared) {
    submit();
  } else if (location.hash) {
    const message =
      "It was cut short or changed on its way, so none of it was used. Ask for it again, or enter the duty below.";
    fill(byId("link-problem"), problemNotice({ title: "This link is damaged", message }));
  }
}

drawJobs((job) => {
  changeJob(draft, job);
  startFrom(draft);
  changed();
});
for (const [reference, duty] of Object.entries(EXAMPLES)) {
  const open = () => {
    startFrom(draftOf({ reference, duty }));
    submit();
  };
  byId("examples").append(button(reference, open));
}
byId("units").addEventListener("change", ({ target }) => {
  setUnitSystem(target.value);
  drawForm(draft, changed);
  if (location.hash) keepInLink();
  if (outcome) showOutcome(outcome, draft, actions);
});
byId("duty").addEventListener("submit", (event) => {
  event.preventDefault();
  submit();
});
byId("clear").addEventListener("click", () => {
  // A new entry in the history, so that Back undoes it.
  history.pushState(null, "", location.pathname);
  startFrom(emptyDraft(draft.duty.kind));
});
addEventListener("hashchange", openLink);
openLink();
