/**
 * The playground's saved fields. When a link brings others, any that the reader has typed are set
 * aside, to be brought back or discarded by the reader.
 */

import * as store from "./store";

const NAMES = ["first", "second", "alphabet", "syntax", "method", "word", "layout"] as const;
export type Fields = Record<(typeof NAMES)[number], string>;

/** The drawing editor saves the `layout` field, in a slot of its own. */
export const LAYOUT_SLOT = "layout-playground";
export const SLOT = "playground";
export const ASIDE_SLOT = "playground-set-aside";
const FIRST_SIGHT = { first: "(a|b)*abb" };

/** Fields from a link or from storage, where anything may be missing or of the wrong type. */
export function fieldsFrom(found: Partial<Record<string, unknown>> | null): Fields {
  const text = (value: unknown) => (typeof value === "string" ? value : "");
  return Object.fromEntries(NAMES.map((name) => [name, text(found?.[name])])) as Fields;
}

export function current(): Fields {
  return fieldsFrom({ ...(parsed(SLOT) ?? FIRST_SIGHT), layout: store.load(LAYOUT_SLOT).text });
}

/** Save what the reader has changed. */
export function change(changed: Partial<Fields>): void {
  const isWork = "first" in changed || "second" in changed;
  save({ ...current(), ...changed }, isWork || isTyped());
}

/** Show a link's fields. */
export function adopt(fields: Fields): void {
  const { first, second, layout } = current();
  const isSame = first === fields.first && second === fields.second;
  if (isSame) save({ ...fields, layout: layout || fields.layout }, isTyped());
  else replace(fields, false, setAside());
}

/** The fields that links have replaced, the latest last. */
export function setAside(): Fields[] {
  const list = parsed(ASIDE_SLOT);
  return Array.isArray(list) ? list.map(fieldsFrom) : [];
}

export function bringBack(index: number): void {
  const list = setAside();
  const [fields] = list.splice(index, 1);
  if (fields) replace(fields, true, list);
}

export function discard(index: number): void {
  saveAside(setAside().filter((_, i) => i !== index));
}

function replace(fields: Fields, typed: boolean, aside: Fields[]): void {
  const old = current();
  saveAside(isTyped() && (old.first + old.second).trim() ? [...aside, old] : aside);
  save(fields, typed);
}

/** Whether the texts are the reader's own, and not just as a link gave them. */
function isTyped(): boolean {
  return parsed(SLOT)?.typed === true;
}

function save({ layout, ...fields }: Fields, typed: boolean): void {
  store.save(SLOT, { text: JSON.stringify({ ...fields, typed }) });
  if (layout !== store.load(LAYOUT_SLOT).text) store.save(LAYOUT_SLOT, { text: layout });
}

function saveAside(list: Fields[]): void {
  store.save(ASIDE_SLOT, { text: list.length ? JSON.stringify(list) : "" });
}

function parsed(slot: string) {
  try {
    return JSON.parse(store.load(slot).text);
  } catch {
    return undefined;
  }
}
