// The unit's options: those still open, those picked, and those that are left off unless asked for.

import { control } from "./controls.js";
import { button, html } from "./dom.js";
import { quantity, unitSystem } from "./units.js";
import { plainName } from "./wording.js";

const LABELS = {
  bore_mm: "Bore",
  coupling_bore_mm: "Coupling bore",
  input_bore_mm: "Input bore",
  output_bore_mm: "Output bore",
  feet: "Feet (B3)",
  brake: "Brake disc or drum",
  chamber: "Delay chamber",
  vertical: "Vertical axis",
};
const VALUES = {
  true: "Yes",
  false: "No",
  none: "None",
  standard: "Standard",
  rapid: "Rapid",
  U: "None (U)",
  C: "Single (C)",
  CC: "Double (CC)",
};
// The catalogue settles these by default. Any other settled option follows from something else.
const BY_DEFAULT = ["feet", "brake", "chamber", "switching_pin", "vertical", "rectifier"];
const NONE = { options: {}, open_options: {} };

function valueName(name, value) {
  if (!name.endsWith("_mm")) return VALUES[value] ?? String(value);
  return unitSystem() === "us" ? `${value} mm (${quantity(value, "mm")})` : `${value} mm`;
}

/** With no `selection`, only what was picked is shown, so that it can always be taken back. */
export function optionsPanel(draft, actions, selection = NONE, offered = {}) {
  const picked = draft.options;
  const names = [...new Set([...Object.keys(selection.options), ...Object.keys(picked)])];
  const controls = names.map((name) => {
    const [open, settled] = [selection.open_options[name], selection.options[name]];
    const label = LABELS[name] ?? plainName(name);
    const isFree = open || name in picked || (BY_DEFAULT.includes(name) && !(name in draft.duty));
    if (!isFree) return settled != null && follows(label, valueName(name, settled));
    const field = optionField(
      name,
      open?.values ?? offered[name],
      picked[name],
      open ? null : settled,
    );
    const changed = field.type === "number" ? actions.changed : actions.calculate;
    const element = control({ name, label, ...field }, picked, `/options/${name}`, changed);
    element.classList.toggle("open", Boolean(open));
    return element;
  });
  const clear = () => {
    for (const name of names) delete picked[name];
    actions.submit();
  };
  return (
    names.length > 0 && [
      html("div", { class: "grid options", role: "group", "aria-label": "Options" }, controls),
      Object.keys(picked).length > 0 && button("Clear the options", clear, { class: "quiet" }),
    ]
  );
}

function optionField(name, offer, value, settled) {
  if (name.endsWith("_mm") && !Array.isArray(offer)) {
    const hint =
      offer?.max && `From ${valueName(name, offer.min)} to ${valueName(name, offer.max)}.`;
    return { type: "number", unit: "mm", hint };
  }
  const byDefault = value === undefined && settled != null;
  const values = new Set([...(offer ?? []), value].filter((each) => each !== undefined));
  if (byDefault) values.delete(settled);
  const unset = byDefault ? valueName(name, settled) : "Not chosen";
  const choices = [[undefined, unset], ...[...values].map((each) => [each, valueName(name, each)])];
  return { type: "choice", choices, hint: name === "version" && versionHint(values) };
}

const versionHint = (values) => values.has("HE") && "A solid (E) or hollow (H) shaft each side.";

const follows = (label, value) =>
  html("p", { class: "field follows" }, html("span", {}, label), " ", html("strong", {}, value));
