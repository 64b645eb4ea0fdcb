/**
 * Where each task stands. All that the page says about an answer is derived from this.
 *
 * A verdict is saved with the fingerprint of what it was reached on, and counts only while that is
 * still the task's fingerprint. It has a key of its own, apart from the answer, so that a check in
 * one tab can never write over what is being typed in another.
 */

import { course } from "./course";
import { exerciseFingerprints, questionFingerprint } from "./fingerprints";
import type { Outcome } from "./python";
import * as store from "./store";

export interface Verdict {
  fingerprint: string;
  verdict: string;
  earned: boolean;
  /** For a verdict that a busy machine may have caused: when to try again, after what wait. */
  retry?: { at: number; wait: number };
}

export interface Status extends Verdict {
  /**
   * The verdict, or "earned" if it is right but blocked, or "begun" if it is not yet an attempt.
   * With no verdict, it is "checking", or "unchecked" if Python failed. It is "" if untouched.
   */
  standing: string;
  /** It has no verdict, and should be given one. */
  isStale: boolean;
  /** The explanation, if the verdict was reached in this page. */
  outcome?: Outcome;
}

const PREFIX = "pyautomata-verdict:";

/** What this page has found. A tab with another build of the site may replace what is saved. */
const reached = new Map<string, Verdict & { outcome: Outcome }>();
/** For each task that Python could not be asked about, its fingerprint at the time. */
const failed = new Map<string, string>();
const statuses = new Map<string, Status>();
const watchers: (() => void)[] = [];

export function of(slot: string): Status {
  const status = statuses.get(slot);
  if (!status) throw new Error(`There is no task called ${slot}.`);
  return status;
}

/** Do something now, and again whenever the work or a verdict changes. */
export function always(update: () => void): void {
  update();
  watchers.push(update);
}

/** Begin to follow the saved work, and the verdicts of other tabs. */
export function open(): void {
  refresh();
  store.watch((slot) => slot in course.stubs && refresh());
  addEventListener("storage", ({ key }) => (!key || key.startsWith(PREFIX)) && refresh());
}

/** Save a verdict, unless the work has moved on since. */
export function record(slot: string, verdict: Verdict, outcome: Outcome): void {
  if (verdict.fingerprint !== of(slot).fingerprint) return;
  reached.set(slot, { ...verdict, outcome });
  failed.clear();
  try {
    localStorage.setItem(PREFIX + slot, JSON.stringify(verdict));
  } catch {
    inStorage(() => localStorage.removeItem(PREFIX + slot)); // The last one must not stand.
  }
  refresh();
}

/** Note that these tasks cannot be checked for now. With none, they all may be again. */
export function setUnchecked(slots: string[]): void {
  if (!slots.length) failed.clear();
  for (const slot of slots) failed.set(slot, of(slot).fingerprint);
  refresh();
}

/** Forget every verdict, so that each is reached again. */
export function forget(): void {
  reached.clear();
  for (const { slot } of course.tasks) inStorage(() => localStorage.removeItem(PREFIX + slot));
  setUnchecked([]);
}

/** Work out every task's status from what is saved. */
export function refresh(): void {
  const work = store.work();
  const fingerprints = exerciseFingerprints(work);
  const code = Object.values(work).join("\n");
  for (const { slot } of course.tasks) {
    const fingerprint = fingerprints.get(slot) ?? questionFingerprint(store.load(slot).text);
    // An exercise whose own editor is untouched may have been answered in another.
    const names = course.file.sections.find(({ editor }) => editor === slot)?.names ?? [];
    const mayBeAnswered = names.some((name) => code.includes(name));
    statuses.set(slot, statusOf(slot, fingerprint, mayBeAnswered));
  }
  for (const watcher of watchers) watcher();
}

function statusOf(slot: string, fingerprint: string, mayBeAnswered: boolean): Status {
  const isBegun = store.isBegun(slot);
  const [own, saved] = [reached.get(slot), load(slot)].map((found) =>
    found?.fingerprint === fingerprint ? found : undefined,
  );
  const found = saved && saved.verdict !== own?.verdict ? saved : (own ?? saved);
  const hasFailed = failed.get(slot) === fingerprint;
  if (!found) {
    const waiting = hasFailed ? "unchecked" : "checking";
    const isStale = (isBegun || mayBeAnswered) && !hasFailed;
    return { fingerprint, verdict: "", earned: false, standing: isBegun ? waiting : "", isStale };
  }
  let standing = found.earned && found.verdict !== "pass" ? "earned" : found.verdict;
  if (standing === "not-attempted") standing = isBegun ? "begun" : "";
  return { ...found, standing, isStale: false, retry: hasFailed ? undefined : found.retry };
}

function load(slot: string): Verdict | undefined {
  const saved = inStorage(() => JSON.parse(localStorage.getItem(PREFIX + slot) ?? "null"));
  if (typeof saved?.verdict !== "string") return undefined;
  const { fingerprint, verdict, earned, retry } = saved;
  return { fingerprint, verdict, earned: earned === true, retry };
}

/** A verdict that cannot be saved or read is no loss, since it can be reached again. */
function inStorage<T>(action: () => T): T | undefined {
  try {
    return action();
  } catch {
    return undefined;
  }
}
