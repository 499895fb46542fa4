// Say why there is no answer.

import { button, html, reveal } from "./dom.js";
import { controlAt } from "./form.js";
import { prose } from "./wording.js";

export const problemNotice = ({ title = "Something went wrong", message }, ...more) =>
  html("div", { class: "notice fail" }, html("h3", {}, title), html("p", {}, message), more);

/** A way to each wrong field. An error that has no field is spelt out here instead. */
export function errorList(errors, job) {
  const entry = ({ pointer, detail }) => {
    const target = controlAt(pointer);
    if (!target) return prose(detail, job);
    const own = target.labels?.[0] ?? target.querySelector("legend");
    const names = [target.closest(".item")?.querySelector("legend"), own];
    const name = names
      .filter(Boolean)
      .map((each) => each.firstChild.textContent || each.textContent);
    const go = () => {
      reveal(target);
      target.focus();
    };
    return button(name.join(": ") || target.ariaLabel, go, { class: "quiet" });
  };
  return errors.map((error) => html("li", {}, entry(error)));
}
