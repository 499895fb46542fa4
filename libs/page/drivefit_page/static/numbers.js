// Read and write numbers as people do.

const DECIMAL_MARK = new Intl.NumberFormat(navigator.language).format(1.5).includes(",")
  ? ","
  : ".";
const PLAIN = /^[+-]?(\d+[.,]?\d*|[.,]\d+)(e[+-]?\d+)?$/i;
const GROUPED = /^[+-]?[1-9]\d{0,2}([\s',.])\d{3}(?:\1\d{3})*(?:(?!\1)[.,]\d*)?$/;
const TWO_READINGS = /^[+-]?[1-9]\d{0,2}([.,])\d{3}$/;

/** Gives `{value}`, or `{problem}`. A point and a comma both serve as the decimal mark. */
export function readNumber(typed) {
  const text = typed.trim().replace("−", "-");
  const mark = TWO_READINGS.exec(text)?.[1];
  if (mark && mark !== DECIMAL_MARK) {
    const [whole, fraction] = [text.replace(mark, ""), text.replace(mark, DECIMAL_MARK)];
    return { problem: `This can be read two ways. Write ${whole} or ${fraction}.` };
  }
  const separator = !PLAIN.test(text) && GROUPED.exec(text)?.[1];
  const bare = separator ? text.replaceAll(separator, "") : text;
  const value = PLAIN.test(bare) ? Number(bare.replace(",", ".")) : NaN;
  if (Number.isFinite(value)) return { value };
  return { problem: `Give a number with no unit, such as 12${DECIMAL_MARK}5.` };
}

/** For a field: a number that was typed comes back whole, and a converted one is shortened. */
export function editable(value) {
  const typed = Number(value.toPrecision(9));
  const shown = typed === Number(value.toPrecision(11)) ? typed : Number(value.toPrecision(5));
  return String(shown).replace(".", DECIMAL_MARK);
}

/** For an answer. Thousands are set off by a space, which no reader takes for a decimal mark. */
export function figure(value) {
  const digits = { maximumSignificantDigits: Math.abs(value) >= 10_000 ? 5 : 4 };
  const text = (value || 0).toLocaleString("en-US", { ...digits, useGrouping: "min2" });
  return text.replaceAll(",", "\u202f").replace("-", "−");
}
