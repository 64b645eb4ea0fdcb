/**
 * The controls under a diagram with which a reader types a word and steps through it, while the
 * current states are highlighted. `engine/word_stepper.py` computes the steps.
 */

import { debounce } from "./debounce";
import { light, stateName, states } from "./diagram";
import { button, h, labelled, symbolBox } from "./dom";
import { python, type Step, worker } from "./python";

const LONGEST_WORD = 200;

/** A machine as JSON from Python, and the word that the box starts with. */
export interface StepperInput {
  machine: string;
  word: string;
}

/** The controls for the diagram in `figure`, whose highlighting stays until they are used. */
export function wordStepper(
  figure: HTMLElement,
  { machine, word: value }: StepperInput,
): HTMLElement {
  let steps: Step[] = [];
  let at = 0;

  const word = symbolBox({ value, maxlength: String(LONGEST_WORD), placeholder: "the empty word" });
  const tape = h("div", { class: "tape", "aria-hidden": "true" });
  const says = h("p", { class: "says", "aria-live": "polite" });
  const back = button("‹", () => move(at - 1), { "aria-label": "Step back" });
  const forward = button("›", () => move(at + 1), { "aria-label": "Step forward" });
  const rewind = button("«", () => move(0), { "aria-label": "Back to the start" });

  const run = debounce(
    () => python("trace_word", { machine, word: word.value }).catch((error: Error) => error),
    (result) => {
      if (result instanceof Error) return says.replaceChildren(result.message);
      steps = result;
      const cell = ({ symbol }: Step, n: number) =>
        button(symbol, () => move(n), { tabindex: "-1" });
      tape.replaceChildren(...steps.map(cell).slice(1));
      move(at);
    },
  );

  /** Run the word, and then go to a step. */
  function update(to: number): void {
    at = to;
    if (!worker.ready) says.textContent = "Loading Python…";
    run();
  }

  function move(to: number): void {
    at = Math.max(0, Math.min(to, steps.length - 1));
    const step = steps[at];
    if (!step) return void update(0);
    const ended = at === steps.length - 1;
    light(figure, step.lit, step.arrows);
    [...tape.children].forEach((cell, n) => {
      cell.className = n + 1 === at ? "read last" : n < at ? "read" : "";
    });
    for (const control of [rewind, back]) control.ariaDisabled = String(at === 0);
    forward.ariaDisabled = String(ended);
    const result = step.accepting ? "accepted" : "rejected";
    says.replaceChildren(account(step), ended ? h("b", { class: result }, result) : "");
  }

  function account({ symbol, foreign, lit }: Step): string {
    const when = at
      ? `After ${symbol}${foreign ? ", which is not in the alphabet" : ""}`
      : "At the start";
    const nodes = states(figure);
    const names = lit.map((q) => stateName(nodes[q])).join(", ");
    return `${when}: ${names || "nothing"} ${lit.length > 1 ? "are" : "is"} lit. `;
  }

  word.addEventListener("input", () => update(Infinity));
  word.addEventListener("keydown", ({ key }) => key === "Enter" && update(0));
  const stepping = h("div", { class: "stepping" }, rewind, back, forward);
  stepping.addEventListener("keydown", ({ key }) => {
    if (key === "ArrowLeft" || key === "ArrowRight") move(at + (key === "ArrowLeft" ? -1 : 1));
  });
  const controls = h("div", { class: "controls" }, labelled("Word", word), stepping);
  return h("div", { class: "lamps" }, controls, tape, says);
}
