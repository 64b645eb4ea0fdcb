/**
 * Asks Python for verdicts: at once when Check is pressed, and otherwise in the background.
 *
 * The background has a Python of its own, so that an endless loop there never holds up a button.
 */

import { course, exerciseNumber } from "./course";
import { type Outcome, python, worker } from "./python";
import { sentence } from "./result-blocks";
import * as store from "./store";
import * as verdicts from "./verdicts";
import { Crashed, Overran, WorkerClient } from "./worker-client";

const SECOND = 1000;
/** How long the background waits after a change, and while the student is still in that editor. */
const PAUSE = SECOND / 2;
const THINKING_PAUSE = 8 * SECOND;
/** The checker's shortest time limit. A check that was quicker owes nothing to the clock. */
const SLOW = 3 * SECOND;
const FIRST_RETRY = 20 * SECOND;
/** The background's Python is ended after this long with nothing to do, to free its memory. */
const IDLE = 60 * SECOND;

const background = new WorkerClient("python.js", "Python");
/** The tasks whose Check has been pressed and has not answered yet. */
const pressed = new Set<string>();
let running: { slot: string; fingerprint: string; stop: AbortController } | undefined;
let typingIn: Element | undefined;
let quietUntil = 0;
let timer: number | undefined;

/** Check a task on request. Whatever is stale is then checked too, with no pause. */
export async function check(slot: string, stop: AbortSignal): Promise<Outcome> {
  pressed.add(slot);
  try {
    return await reachVerdict(slot, worker, stop);
  } finally {
    pressed.delete(slot);
    pause(0);
  }
}

/** From now on, check again each task whose verdict goes stale. */
export function keepChecked(): void {
  verdicts.open();
  pause(PAUSE);
  verdicts.always(() => {
    if (running && running.fingerprint !== verdicts.of(running.slot).fingerprint) {
      running.stop.abort();
    }
    schedule();
  });
  store.watch((slot) => {
    if (!(slot in course.stubs)) return;
    const place = slot === "top" ? "[data-imports]" : `[data-slot="${slot}"]`;
    typingIn = document.activeElement?.closest(place) ?? undefined;
    pause(typingIn && document.hasFocus() ? THINKING_PAUSE : PAUSE);
  });
  addEventListener("focusout", ({ relatedTarget }) => {
    if (!typingIn || typingIn.contains(relatedTarget as Node | null)) return;
    typingIn = undefined;
    pause(PAUSE);
  });
  addEventListener("online", () => verdicts.setUnchecked([]));
  document.addEventListener("visibilitychange", schedule);
}

function pause(milliseconds: number): void {
  quietUntil = Date.now() + milliseconds;
  schedule();
}

/**
 * The task that should be checked next, and when. Nothing is begun while the student waits for a
 * Check, or in a tab that is out of sight.
 */
function next(): { slot: string; at: number } | undefined {
  const due = course.tasks.flatMap(({ slot }) => {
    const { isStale, retry } = verdicts.of(slot);
    if (document.hidden || pressed.size || !(isStale || retry)) return [];
    return { slot, at: Math.max(quietUntil, retry?.at ?? 0) };
  });
  return due.sort((a, b) => a.at - b.at)[0];
}

function schedule(): void {
  if (running) return;
  clearTimeout(timer);
  const wait = (next()?.at ?? Infinity) - Date.now();
  if (wait <= IDLE) timer = setTimeout(checkNext, wait);
  else timer = setTimeout(rest, IDLE);
}

function rest(): void {
  background.discard();
  schedule();
}

async function checkNext(): Promise<void> {
  await worker.idle(); // What the student is waiting for has the network and the processor first.
  const task = next();
  if (running || !task || task.at > Date.now()) return schedule();
  const { slot } = task;
  const stop = new AbortController();
  running = { slot, fingerprint: verdicts.of(slot).fingerprint, stop };
  try {
    await reachVerdict(slot, background, stop.signal);
  } catch {
    // Check gives the reason, when it is pressed. If Python did not load, no other task is tried.
    const slots = background.ready ? [slot] : course.tasks.map((each) => each.slot);
    if (!stop.signal.aborted) verdicts.setUnchecked(slots);
  }
  running = undefined;
  schedule();
}

/** Check a task and record its verdict. Code that crashes Python also gets one. */
async function reachVerdict(slot: string, client: WorkerClient, stop: AbortSignal) {
  client.start();
  await client.idle();
  const { fingerprint, retry: retried } = verdicts.of(slot);
  const began = Date.now();
  let hasCrashed = false;
  const outcome = await ask(slot, client, stop).catch(async (error) => {
    hasCrashed = true;
    const own = asVerdict(error);
    return (await blockedByALoop(slot, client, stop)) ?? own;
  });
  stop.throwIfAborted();

  const { verdict = "error", earned = false } = outcome;
  const isInDoubt = verdict !== "pass" && (hasCrashed || Date.now() - began >= SLOW);
  const wait = retried ? 4 * retried.wait : FIRST_RETRY;
  const retry = isInDoubt ? { at: Date.now() + wait, wait } : undefined;
  verdicts.record(slot, { fingerprint, verdict, earned, retry }, outcome);
  return outcome;
}

function ask(slot: string, client: WorkerClient, stop: AbortSignal): Promise<Outcome> {
  if (slot.startsWith("exercise-")) {
    const exercise = { number: exerciseNumber(slot), work: store.work() };
    return python("check_exercise", exercise, stop, client);
  }
  const answer = { name: slot.replace("question-", ""), text: store.load(slot).text };
  return python("check_question", answer, stop, client);
}

/**
 * A loop inside a built-in function ends Python, so the checker cannot find whose fault it is.
 * This asks again without the earlier answers that time out, for which ours then stand in.
 */
async function blockedByALoop(slot: string, client: WorkerClient, stop: AbortSignal) {
  if (!slot.startsWith("exercise-")) return undefined;
  const number = exerciseNumber(slot);
  const earlier = Array.from({ length: number - 1 }, (_, i) => `exercise-${i + 1}`);
  const looping = earlier.filter((other) => verdicts.of(other).verdict === "timeout");
  if (!looping.length) return undefined;
  const work = { ...store.work() };
  for (const other of looping) work[other] = course.stubs[other] ?? "";
  const outcome = await python("check_exercise", { number, work }, stop, client).catch(() => {});
  return outcome?.verdict === "blocked" && outcome.earned ? outcome : undefined;
}

function asVerdict(error: unknown): Outcome {
  if (error instanceof Overran) {
    return { verdict: "timeout", blocks: [sentence(`${error.message} It may never finish.`)] };
  }
  if (error instanceof Crashed) {
    const text = `Python broke down, and has been started again. It said: ${error.message}`;
    return { verdict: "error", blocks: [sentence(text)] };
  }
  throw error;
}
