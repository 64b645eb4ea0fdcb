/**
 * Notices when a worker is stuck where Python cannot interrupt it, as in `sum(itertools.count())`.
 *
 * While Python is running its own instructions, the worker sends a pulse several times a second.
 */

import type { Reply } from "./workers/serve";

/** As long as the checker allows for one call. */
const SILENT_SECONDS = 5;
const WHY =
  `This was stopped after ${SILENT_SECONDS} seconds inside one built-in function. Check that ` +
  "sum, list or the like is not given an endless sequence, such as count() or cycle(…).";

/** Call `stopped` if the worker's pulse begins and then stops. Returns a way to stop watching. */
export function watchPulse(worker: Worker, stopped: (why: string) => void): () => void {
  let silence = -Infinity;
  const hear = ({ data }: MessageEvent<Reply>) => {
    if ("pulse" in data) silence = 0;
  };
  // Ticks are counted, and not the time, so that a computer that was asleep is not misjudged.
  const timer = setInterval(() => {
    silence += 0.5;
    if (silence > SILENT_SECONDS) stopped(WHY);
  }, 500);
  worker.addEventListener("message", hear);
  return () => {
    clearInterval(timer);
    worker.removeEventListener("message", hear);
  };
}
