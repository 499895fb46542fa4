// What has been entered so far, and the request that it stands for.
//
// A draft has the shape of a request, and is always metric. It also keeps the values of the other
// jobs' fields, which are not sent. A number that cannot be read is held as the text typed.

import { JOBS, fieldsOf, kindOf } from "./fields.js";
import { readNumber } from "./numbers.js";

// These name a product or its checks, so they mean nothing for another job.
const OF_ONE_JOB = ["series", "product", "accept", "power_limit_kw", "dissipation_factor"];

export const emptyDraft = (kind = "clutch_brake") => ({ duty: { kind }, timing: {}, options: {} });

export const holderOf = (draft, field) => (field.place ? draft[field.place] : draft);

export const pointerOf = (field) => `${field.place && `/${field.place}`}/${field.name}`;

export const isInUse = (draft, field) => field.place !== "timing" || draft.board !== false;

export function put(holder, name, value) {
  if (value === undefined || value.length === 0) delete holder[name];
  else holder[name] = value;
}

export function changeJob(draft, kind) {
  draft.duty.kind = kind;
  draft.options = {};
  for (const name of OF_ONE_JOB) delete draft.duty[name];
}

const fieldsInUse = (draft) => fieldsOf(draft.duty.kind).filter((each) => isInUse(draft, each));

export function requestOf(draft) {
  const request = { ...emptyDraft(draft.duty.kind), options: draft.options };
  for (const field of fieldsInUse(draft)) {
    put(holderOf(request, field), field.name, holderOf(draft, field)[field.name]);
  }
  if (!Object.keys(request.timing).length) delete request.timing;
  return structuredClone(request);
}

/** What can be told to be wrong without asking the API, as its `errors` would give it. */
export function faultsOf(draft) {
  const bores = Object.keys(draft.options)
    .filter((name) => name.endsWith("_mm"))
    .map((name) => ({ type: "number", place: "options", name }));
  const fields = [...fieldsInUse(draft), ...bores];
  return fields.flatMap((field) => faults(field, holderOf(draft, field), pointerOf(field)));
}

function faults(field, holder, pointer) {
  const value = holder[field.name];
  if (value === undefined) return field.required ? [{ pointer, detail: "This is needed." }] : [];
  if (field.type === "list") {
    return value.flatMap((item, index) =>
      kindOf(field, item).fields.flatMap((it) =>
        faults(it, item, `${pointer}/${index}/${it.name}`),
      ),
    );
  }
  if (field.type !== "number" || typeof value === "number") return [];
  // Text from a link may have been unreadable only where it was typed.
  return [{ pointer, detail: readNumber(value).problem ?? "Type this number again." }];
}

/** The draft for a request. Throws unless the form can show every value in it. */
export function draftOf(request) {
  const { duty, timing, options, ...top } = { ...emptyDraft(), ...structuredClone(request) };
  const { kind, ...values } = duty;
  const at = (place) => fieldsOf(kind).filter((field) => field.place === place);
  const fits =
    Object.hasOwn(JOBS, kind) &&
    allFit(top, at("")) &&
    allFit(values, at("duty")) &&
    allFit(timing, at("timing")) &&
    Object.values(options).every((value) => typeof value !== "object");
  if (!fits) throw new RangeError("The form cannot show this request.");
  return { ...top, duty, timing: { ...timing }, options: { ...options } };
}

const allFit = (holder, fields) =>
  Object.entries(holder).every(([name, value]) =>
    fields.some((field) => field.name === name && FITS[field.type](value, field)),
  );

const FITS = {
  number: (value) => ["number", "string"].includes(typeof value),
  text: (value) => typeof value === "string",
  flag: (value) => typeof value === "boolean",
  choice: (value, field) => field.choices.some(([each]) => each === value),
  several: (values, field) => values.every((value) => FITS.choice(value, field)),
  list: (items, field) =>
    items.every(({ type, ...values }) => allFit(values, kindOf(field, { type }).fields)),
};
