/** The Step through buttons. The viewer itself is fetched when one is first pressed. */

import { button } from "../dom";
import { notify } from "../notice";
import { python } from "../python";
import * as store from "../store";
import type { Request } from "./trace";
import type { Subject, Tracer } from "./tracer";

const EVENT = "step-through";
const tracers = new Map<HTMLElement, Tracer>();

/** Call this when code changes that is not saved, so that its traces can say they are old. */
export function compareTraces(): void {
  for (const tracer of tracers.values()) tracer.compare();
}

/** A button that opens the viewer of whichever panel it is in. */
export function stepButton(request: Request | null, attributes = {}): HTMLButtonElement {
  const ask = () => made.dispatchEvent(new CustomEvent(EVENT, { detail: request, bubbles: true }));
  const made = button("Step through", ask, attributes);
  return made;
}

/** Give an exercise's panel a button for a call of the reader's own, after the button `after`. */
export function stepThroughExercise(panel: HTMLElement, after: HTMLElement, number: number): void {
  after.after(stepButton(null, { title: "Watch your code run, on any call" }));
  offerStepping(panel, {
    slot: `call-${number}`,
    code: store.work,
    record: (request, stop) =>
      python("trace_call", { number, work: store.work(), ...request }, stop),
  });
}

/** Let the results of an example be stepped through. `code` gives it and those above it. */
export function stepThroughExample(
  panel: HTMLElement,
  code: () => { source: string; earlier: string[] },
): void {
  offerStepping(panel, {
    code,
    record: (request, stop) => python("trace_example", { ...code(), ...request }, stop),
  });
}

/** Let the buttons within `panel` step through the code of `subject`, at the panel's foot. */
function offerStepping(panel: HTMLElement, subject: Subject): void {
  panel.addEventListener(EVENT, async (event) => {
    try {
      const { Tracer } = await import("./tracer");
      if (!tracers.has(panel)) tracers.set(panel, new Tracer(panel, subject));
    } catch {
      return notify("Step through could not be loaded. Check your connection, and reload.");
    }
    tracers
      .get(panel)
      ?.open((event as CustomEvent<Request | null>).detail, event.target as HTMLElement);
  });
}
