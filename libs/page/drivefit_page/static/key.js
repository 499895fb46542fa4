// The API key: asked for in a dialog, and kept for this tab alone.

import { byId } from "./dom.js";

const STORED_AS = "drivefit-key";
const dialog = byId("key-dialog");
const input = byId("key");

// A browser that blocks storage throws on any use of it. The key then lasts as long as the page.
function withStorage(use) {
  try {
    return use(sessionStorage);
  } catch {
    return null;
  }
}

let key = withStorage((storage) => storage.getItem(STORED_AS)) ?? "";

export const apiKey = () => key;

/** Resolves to whether a key was given. */
export function askForKey(reason) {
  if (!dialog.open) {
    byId("key-reason").textContent = reason;
    byId("key-error").textContent = "";
    input.value = key;
    dialog.returnValue = "";
    dialog.showModal();
    input.select();
  }
  return new Promise((resolve) => {
    dialog.addEventListener("close", () => resolve(dialog.returnValue === "given"), { once: true });
  });
}

byId("key-form").addEventListener("submit", (event) => {
  event.preventDefault();
  const typed = input.value.trim();
  if (/[^!-~]/.test(typed)) {
    byId("key-error").textContent = "A key has no spaces or accents. Paste it again.";
    return;
  }
  key = typed;
  withStorage((storage) => storage.setItem(STORED_AS, key));
  dialog.close(key ? "given" : "");
});
byId("key-cancel").addEventListener("click", () => dialog.close());
byId("open-key").addEventListener("click", () => askForKey("Give one if this server asks for it."));
