/** Asks Python to check saved answers, and stores the verdicts. */

import { exerciseNumber, exercises } from "./course";
import { notify } from "./notice";
import { type Outcome, python } from "./python";
import { sentence } from "./result-blocks";
import * as store from "./store";
import { Crashed, Overran } from "./worker-client";

/** Check an exercise or a design question. Code that crashes Python also gets a verdict. */
export async function check(slot: string, stop?: AbortSignal): Promise<Outcome> {
  const { text } = store.load(slot);
  const asked = slot.startsWith("question-")
    ? python("check_question", { name: slot.replace("question-", ""), text }, stop)
    : python("check_exercise", { number: exerciseNumber(slot), work: store.work() }, stop);
  const outcome = await asked.catch(asVerdict);
  stop?.throwIfAborted();
  const { verdict, earned } = outcome;
  if (store.load(slot).text === text) store.save(slot, { text, verdict, earned });
  return outcome;
}

/** Check each exercise that has an answer, which brings the progress up to date. */
export function checkAll(): Promise<void> {
  return checkEach((slot) => slot in store.work());
}

/** An exercise that was blocked may pass once another has been mended. */
export function checkBlocked(): Promise<void> {
  return checkEach((slot) => store.load(slot).verdict === "blocked");
}

/** Find the exercises that used to pass, but that an edit to another has since broken. */
export async function findUndone(): Promise<string[]> {
  const isRight = (slot: string) => store.load(slot).earned === true;
  const wereRight = exercises.map(({ slot }) => slot).filter(isRight);
  await checkEach(isRight);
  return wereRight.filter((slot) => store.load(slot).verdict && !isRight(slot));
}

async function checkEach(isWanted: (slot: string) => boolean): Promise<void> {
  try {
    for (const { slot } of exercises) if (isWanted(slot)) await check(slot);
  } catch (error) {
    notify((error as Error).message);
  }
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
