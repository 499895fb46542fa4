// A spreadsheet in, and the same one back with its results.

import { Problem, call } from "./api.js";
import { verdictBadge } from "./checks.js";
import { control } from "./controls.js";
import { button, byId, fill, fold, html, saveFile } from "./dom.js";
import { figure } from "./numbers.js";
import { problemNotice } from "./problems.js";

const MAX_BYTES = 20 * 1024 * 1024;
const EXTENSIONS = { csv: "csv", sheet: "xlsx", ndjson: "jsonl", json: "json" };
const COUNTS = {
  pass: ["pass", "passed"],
  warn: ["warn", "with warnings"],
  fail: ["fail", "with no fit"],
  error: ["fail", "not readable"],
};
const SETTINGS = [
  {
    type: "choice",
    name: "decimal",
    label: "Decimal mark",
    choices: [
      [undefined, "As the file shows"],
      ["point", "Point"],
      ["comma", "Comma"],
    ],
  },
  { type: "text", name: "sheet", label: "Sheet", hint: "If more than one has duties." },
  { type: "text", name: "encoding", label: "Encoding", hint: "A CSV’s code page, such as cp1250." },
];

const status = byId("batch-status");
const settings = {};
let pending = new AbortController();

const quoted = (message) => message.replace(/`([^`]*)`/g, "“$1”");

// A browser will not read a file that has been saved again since it was chosen.
const bytesOf = (file) =>
  file.arrayBuffer().catch(() => {
    throw new Problem(`${file.name} cannot be read`, "It may have changed. Choose it again.");
  });

async function send(file) {
  pending.abort();
  const { signal } = (pending = new AbortController());
  if (file.size > MAX_BYTES) {
    const message = "Split it into files of at most 20 MB.";
    fill(status, problemNotice({ title: `${file.name} is too large`, message }));
    return;
  }
  fill(
    status,
    html("p", {}, `Working through ${file.name}… `, html("progress", { "aria-hidden": true })),
  );
  const again = button("Send it again", () => send(file));
  try {
    const path = `v1/batches?${new URLSearchParams(settings)}`;
    const reply = await call(path, { method: "POST", body: await bytesOf(file), signal });
    if (!signal.aborted) fill(status, saved(reply, file, again));
  } catch ({ title, message }) {
    if (!signal.aborted) fill(status, problemNotice({ title, message: quoted(message) }, again));
  }
}

function saved({ blob, headers }, file, again) {
  const format = /(csv|sheet|ndjson|json)\b/.exec(headers.get("content-type"))[1];
  const name = `${file.name.replace(/\.\w+$/, "")}-results.${EXTENSIONS[format]}`;
  const counts = [...headers.get("x-batch-verdicts").matchAll(/(\w+)=([1-9]\d*)/g)];
  const notes = JSON.parse(headers.get("x-batch-notes") ?? "[]");
  const save = () => saveFile(blob, name);
  save();
  return [
    html(
      "p",
      { class: "badges" },
      html("strong", {}, `Downloaded ${name}:`),
      counts.map(([, verdict, rows]) => {
        const [tone, words] = COUNTS[verdict];
        return [" ", verdictBadge(tone, `${figure(Number(rows))} ${words}`)];
      }),
    ),
    notes.length > 0 &&
      html(
        "ul",
        { class: "notes" },
        notes.map((note) => html("li", {}, quoted(note))),
      ),
    html("div", { class: "actions" }, button("Download again", save), again),
  ];
}

async function saveTemplate(format) {
  try {
    const { blob } = await call(`v1/batches/template?format=${format}`);
    saveFile(blob, `drivefit-template.${format}`);
  } catch (problem) {
    fill(status, problemNotice(problem));
  }
}

const settingControls = SETTINGS.map((it) => control(it, settings, `batch-${it.name}`, () => {}));
status.before(
  fold("batch-settings", "If a file is misread", html("div", { class: "grid" }, settingControls)),
);

byId("to-batch").addEventListener("click", () => byId("batch-title").focus());
for (const each of document.querySelectorAll("[data-template]")) {
  each.addEventListener("click", () => saveTemplate(each.dataset.template));
}
byId("file").addEventListener("change", ({ target }) => {
  if (target.files.length) send(target.files[0]);
  // Or choosing the same file again, once corrected, would not count as a change.
  target.value = "";
});

// Anywhere on the page: a file dropped beside the box would otherwise replace the page.
for (const type of ["dragover", "dragleave", "drop"]) {
  addEventListener(type, (event) => {
    if (!event.dataTransfer.types.includes("Files")) return;
    event.preventDefault();
    byId("drop").classList.toggle("over", type === "dragover");
    if (type !== "drop") return;
    byId("batch-title").focus();
    const [file, another] = event.dataTransfer.files;
    if (another)
      fill(status, problemNotice({ title: "Several files", message: "Drop one at a time." }));
    else send(file);
  });
}
