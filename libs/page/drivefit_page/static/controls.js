// One field as a labelled control. Its id is its JSON pointer, which is how an error finds it.

import { button, byId, html, refill } from "./dom.js";
import { put } from "./draft.js";
import { kindOf } from "./fields.js";
import { editable, readNumber } from "./numbers.js";
import { fromShown, toShown, unitName } from "./units.js";

/** The control edits `holder[field.name]`, and then calls `changed`. */
export function control(field, holder, pointer, changed) {
  const set = (value) => {
    put(holder, field.name, value);
    changed();
  };
  const shared = {
    id: pointer,
    "aria-describedby": `${pointer}-error${field.hint ? ` ${pointer}-hint` : ""}`,
    "aria-required": field.required,
    "data-unit": field.unit,
  };
  const wide = field.wide || ["flag", "several", "list"].includes(field.type);
  return html(
    "div",
    { class: wide ? "field wide" : "field" },
    CONTROLS[field.type](field, holder[field.name], set, shared, changed),
    html("p", { class: "error", id: `${pointer}-error` }),
    field.hint && html("p", { class: "hint", id: `${pointer}-hint` }, field.hint),
  );
}

const label = (field, { id }, ...more) =>
  html(
    "label",
    { for: id },
    field.label,
    field.required && html("span", { class: "needed", "aria-hidden": true }, " *"),
    more,
  );

const tick = (text, checked, set, attributes) => {
  const onchange = ({ target }) => set(target.checked);
  const box = html("input", { type: "checkbox", checked, onchange, ...attributes });
  return html("label", { class: "tick" }, box, text);
};

const CONTROLS = {
  number(field, value, set, shared) {
    const shown = (each) => (typeof each === "number" ? editable(toShown(each, field.unit)) : each);
    const oninput = ({ target }) => {
      const read = readNumber(target.value);
      set(read.problem ? target.value.trim() : fromShown(read.value, field.unit));
    };
    // A phone's decimal keypad has no minus sign.
    const inputmode = ["°", "°C"].includes(field.unit) ? "text" : "decimal";
    const input = { ...shared, inputmode, value: shown(value), placeholder: shown(field.usual) };
    const unit = unitName(field.unit);
    return [
      label(field, shared, unit && html("span", { class: "unseen" }, ` (${unit})`)),
      html(
        "div",
        { class: "with-unit" },
        html("input", { ...input, oninput }),
        unit && html("span", { "aria-hidden": true }, unit),
      ),
    ];
  },

  text: (field, value, set, shared) => [
    label(field, shared),
    html("input", { ...shared, value, oninput: ({ target }) => set(target.value.trim()) }),
  ],

  flag: (field, value, set, shared) =>
    tick(
      field.label,
      value ?? field.usual,
      (on) => set(on === field.usual ? undefined : on),
      shared,
    ),

  choice: (field, value, set, shared) => [
    label(field, shared),
    html(
      "select",
      { ...shared, onchange: ({ target }) => set(field.choices[target.selectedIndex][0]) },
      field.choices.map(([each, text]) => html("option", { selected: each === value }, text)),
    ),
  ],

  several(field, values, set, shared) {
    const ticked = new Set(values);
    const toggle = (value) => (on) => {
      ticked[on ? "add" : "delete"](value);
      set([...ticked]);
    };
    return html(
      "fieldset",
      { ...shared, class: "ticks", tabindex: -1 },
      html("legend", {}, field.label),
      field.choices.map(([value, text]) => tick(text, ticked.has(value), toggle(value))),
    );
  },

  list(field, given, set, shared, changed) {
    const items = given ?? [];
    const group = html("div", {
      ...shared,
      role: "group",
      "aria-label": field.label,
      tabindex: -1,
    });
    const edit = (change) => {
      change();
      draw();
      set(items);
    };
    const card = (item, index) => {
      const kind = kindOf(field, item);
      const title = `${index + 1}. ${kind.label}`;
      const remove = () => {
        edit(() => items.splice(index, 1));
        group.querySelector(".chips button").focus();
      };
      return html(
        "fieldset",
        { class: "item grid" },
        html("legend", {}, title),
        kind.fields.map((it) => control(it, item, `${shared.id}/${index}/${it.name}`, changed)),
        button("Remove", remove, { class: "quiet", "aria-label": `Remove ${title}` }),
      );
    };
    const adder = ([type, kind]) => {
      const add = () => {
        edit(() => items.push(type ? { type } : {}));
        byId(`${shared.id}/${items.length - 1}/${kind.fields[0].name}`).focus();
      };
      return button(`+ ${kind.label}`, add, { "aria-label": `Add: ${kind.label}` });
    };
    const adders = html("div", { class: "chips" }, Object.entries(field.kinds).map(adder));
    const draw = () => refill(group, items.map(card), adders);
    draw();
    return group;
  },
};
