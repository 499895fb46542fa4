// Call the public API. Paths are relative, so the page also works behind a path prefix.

import { apiKey, askForKey } from "./key.js";

/** A refusal or an outage, in words for the reader. */
export class Problem extends Error {
  constructor(title, detail, errors = []) {
    super(detail);
    this.title = title;
    this.errors = errors;
  }
}

/** Gives the body as a blob, and the headers. Asks for a key if one is wanted. */
export async function call(path, init = {}) {
  const headers = { ...init.headers, ...(apiKey() && { authorization: `Bearer ${apiKey()}` }) };
  let response, blob;
  try {
    response = await fetch(path, { ...init, headers });
    blob = await response.blob();
  } catch {
    throw new Problem("The server cannot be reached", "Check your connection, and try again.");
  }
  if (response.ok) return { blob, headers: response.headers };
  if (response.status === 401) {
    const reason = apiKey() ? "That key is unknown or revoked." : "This server asks for a key.";
    if (await askForKey(reason)) return call(path, init);
  }
  // A proxy's own error page is not a problem document.
  const problem = await jsonOf({ blob }).catch(() => ({}));
  throw explained(response, problem);
}

export const post = (path, body, { accept = "application/json", signal }) =>
  call(path, {
    method: "POST",
    body: JSON.stringify(body),
    headers: { "content-type": "application/json", accept },
    signal,
  });

const jsonOf = async ({ blob }) => JSON.parse(await blob.text());

/** The selection with its working and curves, and every way in which its unit is made. */
export async function select(request, signal) {
  const trace = request.duty.kind === "fluid_coupling" || undefined;
  const body = { ...request, duty: { ...request.duty, explain: true, trace } };
  const selection = await post("v1/selections", body, { signal }).then(jsonOf);
  const id = selection.items[0]?.product;
  const product = id && (await call(`v1/catalogue/products/${id}`, { signal }).then(jsonOf));
  return { selection, offered: product?.options ?? {} };
}

function explained({ status, headers }, problem) {
  const seconds = Number(headers.get("retry-after"));
  const wait = seconds > 90 ? `${Math.ceil(seconds / 60)} minutes` : "a moment";
  if (status === 401) {
    return new Problem("A key is needed", "Ask whoever runs this server for one, and try again.");
  }
  if (status === 429) {
    const advice = `Try again in ${wait}, or ask for a larger quota.`;
    return new Problem("Your key’s quota is used up", `${problem.detail ?? ""} ${advice}`);
  }
  if (status >= 500) {
    const advice = `Nothing is wrong with your inputs. Try again in ${wait}.`;
    return new Problem("The server cannot answer just now", `${problem.detail ?? ""} ${advice}`);
  }
  const detail = problem.detail ?? `The server answered with status ${status}.`;
  return new Problem(problem.title ?? "The request was refused", detail, problem.errors);
}
