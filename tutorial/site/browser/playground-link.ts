/** Stores the playground's fields in the URL, so that they can be shared as a link. */

import type { Given } from "./python";

export function fromLink(): Given | undefined {
  const fields = new URLSearchParams(location.hash.slice(1));
  const field = (name: string) => fields.get(name) ?? "";
  if (!fields.has("first")) return undefined;
  return {
    first: field("first"),
    second: field("second"),
    alphabet: field("alphabet"),
    syntax: field("syntax"),
  };
}

/** Put the fields in the address bar, and give that address. */
export function toLink(given: Given): string {
  const filled = Object.entries(given).filter(([name, text]) => text || name === "first");
  const url = new URL(`#${new URLSearchParams(filled)}`, location.href).href;
  history.replaceState(null, "", url);
  return url;
}
