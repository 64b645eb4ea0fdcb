/**
 * The student's work, in `localStorage`. docs/site.md gives the format.
 *
 * Each editor has a key of its own, so that two tabs never write over each other's exercises.
 */

import { course } from "./course";
import type { Work } from "./python";

export interface Saved {
  text: string;
  /** The verdict on this very text, if it has been checked. */
  verdict?: string;
  earned?: boolean;
}

const VERSION = 1;
const PREFIX = "pyautomata:";

/** Work that could not be saved is kept here until the page is closed. */
const unsaved = new Map<string, Saved>();
const watchers: ((slot: string) => void)[] = [];
let complain = (_: string) => {};

export function load(slot: string): Saved {
  return unsaved.get(slot) ?? parse(stored(slot)) ?? { text: course.stubs[slot] ?? "" };
}

export function save(slot: string, saved: Saved): void {
  try {
    setAsideIfUnreadable(slot);
    const untouched = saved.text === course.stubs[slot];
    if (untouched && !saved.verdict) localStorage.removeItem(PREFIX + slot);
    else localStorage.setItem(PREFIX + slot, JSON.stringify({ version: VERSION, ...saved }));
    unsaved.delete(slot);
  } catch {
    unsaved.set(slot, saved);
    complain(
      "Your work cannot be saved: this browser's storage is full or turned off. " +
        "Download it before you leave this page.",
    );
  }
  for (const watcher of watchers) watcher(slot);
}

export function allSaved(): boolean {
  return unsaved.size === 0;
}

/** The text of each Python editor that has been changed. */
export function work(): Work {
  const slots = Object.keys(course.stubs).filter((slot) => !slot.startsWith("question-"));
  const texts = slots.map((slot) => [slot, load(slot).text] as const);
  return Object.fromEntries(texts.filter(([slot, text]) => text !== course.stubs[slot]));
}

/** Call `watcher` whenever saved work changes, in this tab or another. */
export function watch(watcher: (slot: string) => void): void {
  watchers.push(watcher);
}

/** Begin to follow other tabs, and to report anything that cannot be read or saved. */
export function open(onProblem: (text: string) => void): void {
  complain = onProblem;
  const slots = Object.keys(course.stubs);
  const announce = (changed: string[]) => {
    for (const slot of changed) for (const watcher of watchers) watcher(slot);
  };
  addEventListener("storage", ({ key }) =>
    announce(slots.filter((slot) => !key || key === PREFIX + slot)),
  );
  addEventListener("pageshow", ({ persisted }) => persisted && announce(slots));
  addEventListener("beforeunload", (event) => !allSaved() && event.preventDefault());
  const unreadable = slots.filter(isUnreadable);
  if (unreadable.length) {
    complain(
      `Some saved work (${unreadable.join(", ")}) is damaged, or is from a newer version of ` +
        "this site. Try reloading. It will be kept, even if you type over it.",
    );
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
    const { version, text, verdict, earned } = JSON.parse(json ?? "");
    if (version !== VERSION || typeof text !== "string") return undefined;
    return typeof verdict === "string" ? { text, verdict, earned: earned === true } : { text };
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
