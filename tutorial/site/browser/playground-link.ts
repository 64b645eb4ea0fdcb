/** Puts the playground's fields in the page's address, so that they can be shared as a link. */

import { type Fields, fieldsFrom } from "./playground-fields";

/** Marks an address that this page wrote. It may be older than the saved work, so it is no link. */
const OWN = "playground";

export function fromLink(): Fields | undefined {
  const fields = new URLSearchParams(location.hash.slice(1));
  if (!fields.has("first") || history.state === OWN) return undefined;
  return fieldsFrom(Object.fromEntries(fields));
}

/** Put the fields in the address bar, and give that address. */
export function toLink(fields: Fields): string {
  const filled = Object.entries(fields).filter(([name, text]) => text || name === "first");
  const url = new URL(`#${new URLSearchParams(filled)}`, location.href).href;
  history.replaceState(OWN, "", url);
  return url;
}
