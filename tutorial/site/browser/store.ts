/**
 * The student's work, in `localStorage`. docs/site.md gives the format.
 *
 * Work is kept in slots, such as `exercise-3` or `playground`. A slot may have any name, and
 * holds a text. Each has a key of its own, so that two tabs never write over each other's work.
 */

import { course } from "./course";
import type { Work } from "./python";

export interface Saved {
  text: string;
}

const VERSION = 1;
const PREFIX = "pyautomata:";
/** The end of a key under which unreadable work has been set aside. */
const KEPT = /:kept:\d+$/;
/** The keys of the marker's review page, which may be served from the same host. */
const REVIEW_PAGE = /^pyautomata:(class:|[0-9a-f]{32}$)/;

/** Work that could not be saved is kept here until the page is closed. */
const unsaved = new Map<string, Saved>();
/** The slots that this page has read, and so may be showing. */
const loaded = new Set<string>();
const watchers: ((slot: string) => void)[] = [];
let complain = (_: string) => {};

export function load(slot: string): Saved {
  loaded.add(slot);
  return unsaved.get(slot) ?? parse(stored(slot)) ?? { text: course.stubs[slot] ?? "" };
}

export function save(slot: string, saved: Saved): void {
  try {
    setAsideIfUnreadable(slot);
    const untouched = saved.text === (course.stubs[slot] ?? "");
    if (untouched) localStorage.removeItem(PREFIX + slot);
    else
      localStorage.setItem(PREFIX + slot, JSON.stringify({ version: VERSION, text: saved.text }));
    unsaved.delete(slot);
  } catch {
    unsaved.set(slot, saved);
    complain(
      "Your work cannot be saved: this browser's storage is full or turned off. " +
        "Download it before you leave this page.",
    );
  }
  announce(slot);
}

export function allSaved(): boolean {
  return unsaved.size === 0;
}

/** Every slot that holds something, whether or not this page knows what it is for. */
export function slots(): string[] {
  const stored = storedKeys().flatMap((key) => slotOf(key) ?? []);
  return [...new Set([...stored, ...unsaved.keys()])].sort();
}

/** Whether a slot holds anything but what it starts with. */
export function isBegun(slot: string): boolean {
  return load(slot).text !== (course.stubs[slot] ?? "");
}

/** The text of each Python editor that has been changed. */
export function work(): Work {
  return textsOf(course.file.sections.map(({ editor }) => editor).filter(Boolean));
}

/** All of the work, by slot. What cannot be read is given as it is stored, under a new name. */
export function everything(): Record<string, string> {
  const kept = storedKeys().filter((key) => key.startsWith(PREFIX) && KEPT.test(key));
  const unreadable = [
    ...kept.map((key) => key.slice(PREFIX.length)),
    ...slots().filter(isUnreadable),
  ].map((slot) => [`${slot}:unreadable`, stored(slot)]);
  return { ...textsOf(slots()), ...Object.fromEntries(unreadable) };
}

/** Call `watcher` whenever saved work changes, in this tab or another. */
export function watch(watcher: (slot: string) => void): void {
  watchers.push(watcher);
}

/** Begin to follow other tabs, and to report anything that cannot be read or saved. */
export function open(onProblem: (text: string) => void): void {
  complain = onProblem;
  const announceAll = () => new Set([...loaded, ...slots()]).forEach(announce);
  addEventListener("storage", ({ key }) => {
    const slot = key && slotOf(key);
    if (slot) announce(slot);
    else if (key === null) announceAll(); // The storage has been cleared.
  });
  addEventListener("pageshow", ({ persisted }) => persisted && announceAll());
  addEventListener("beforeunload", (event) => !allSaved() && event.preventDefault());
  const unreadable = slots().filter(isUnreadable);
  if (unreadable.length) {
    complain(
      `Some saved work (${unreadable.join(", ")}) is damaged, or is from a newer version of ` +
        "this site. Try reloading. It will be kept, even if you type over it.",
    );
  }
}

function textsOf(wanted: string[]): Record<string, string> {
  return Object.fromEntries(wanted.filter(isBegun).map((slot) => [slot, load(slot).text]));
}

function announce(slot: string): void {
  for (const watcher of watchers) watcher(slot);
}

function slotOf(key: string): string | undefined {
  const isSlot = key.startsWith(PREFIX) && !KEPT.test(key) && !REVIEW_PAGE.test(key);
  return isSlot ? key.slice(PREFIX.length) : undefined;
}

function storedKeys(): string[] {
  try {
    return Object.keys(localStorage);
  } catch {
    return [];
  }
}

function stored(slot: string): string | null {
  try {
    return localStorage.getItem(PREFIX + slot);
  } catch {
    return null;
  }
}

function parse(json: string | null): Saved | undefined {
  try {
    const { version, text } = JSON.parse(json ?? "");
    return version === VERSION && typeof text === "string" ? { text } : undefined;
  } catch {
    return undefined;
  }
}

function isUnreadable(slot: string): boolean {
  const json = stored(slot);
  return json !== null && !parse(json);
}

function setAsideIfUnreadable(slot: string): void {
  if (isUnreadable(slot))
    localStorage.setItem(`${PREFIX}${slot}:kept:${Date.now()}`, stored(slot) ?? "");
}
