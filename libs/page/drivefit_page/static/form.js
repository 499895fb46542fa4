// The duty's form, and the errors beside its fields.

import { control } from "./controls.js";
import { byId, fold, html, refill, reveal } from "./dom.js";
import { holderOf, isInUse, pointerOf } from "./draft.js";
import { JOBS, sectionsOf } from "./fields.js";
import { unitSystem } from "./units.js";
import { fieldProse } from "./wording.js";

const sectionId = (title) => title.toLowerCase().replaceAll(" ", "-");

export function drawJobs(choose) {
  for (const [value, [name, does]] of Object.entries(JOBS)) {
    const radio = html("input", {
      type: "radio",
      name: "job",
      value,
      onchange: () => choose(value),
    });
    const text = html("span", {}, html("strong", {}, name), " ", html("small", {}, does));
    byId("jobs").append(html("label", {}, radio, text));
  }
}

export function drawForm(draft, changed) {
  const { job, system } = byId("duty").elements;
  job.value = draft.duty.kind;
  system.value = unitSystem();
  const edited = () => {
    markSections(draft);
    changed();
  };
  const sections = sectionsOf(draft.duty.kind).map(([title, fields]) => {
    const controls = fields.map((it) => control(it, holderOf(draft, it), pointerOf(it), edited));
    const grid = html("div", { class: "grid" }, controls);
    return title
      ? fold(sectionId(title), [title, " ", html("span", { class: "count" })], grid)
      : grid;
  });
  refill(byId("fields"), sections);
  markSections(draft);
}

// Nothing that bears on the answer may hide in a fold unannounced.
function markSections(draft) {
  for (const [title, fields] of sectionsOf(draft.duty.kind).slice(1)) {
    for (const field of fields)
      byId(pointerOf(field)).closest(".field").hidden = !isInUse(draft, field);
    const count = fields
      .filter((field) => isInUse(draft, field))
      .flatMap((field) => holderOf(draft, field)[field.name] ?? []).length;
    byId(sectionId(title)).querySelector(".count").textContent = count ? `${count} set` : "";
  }
}

export function unfoldWhatIsSet() {
  for (const section of byId("fields").querySelectorAll("details")) {
    section.open = section.querySelector(".count").textContent !== "";
  }
}

export function clearErrors() {
  for (const each of document.querySelectorAll("main [aria-invalid]")) {
    each.removeAttribute("aria-invalid");
    byId(`${each.id}-error`).textContent = "";
  }
}

/** The control that a pointer names, or the nearest one that holds it. */
export function controlAt(pointer) {
  if (!pointer) return null;
  return byId(pointer) ?? controlAt(pointer.slice(0, pointer.lastIndexOf("/")));
}

export function showErrors(errors, job) {
  for (const { pointer, detail } of errors) {
    const target = controlAt(pointer);
    if (!target) continue;
    target.setAttribute("aria-invalid", "true");
    byId(`${target.id}-error`).append(`${fieldProse(detail, target.dataset.unit, job)} `);
    reveal(target);
  }
}
