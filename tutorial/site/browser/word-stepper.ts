/**
 * The controls under a diagram with which a reader types a word and steps through it, while the
 * current states are highlighted. `engine/word_stepper.py` computes the steps.
 */

import { debounce } from "./debounce";
import { light, stateName, states } from "./diagram";
import { button, h, labelled, symbolBox } from "./dom";
import { python, type Step, worker } from "./python";

/** A machine as JSON from Python, and the word that the box starts with. */
export interface StepperInput {
  machine: string;
  word: string;
}

/** A picture of a machine, on which a word can be run. */
export interface Display {
  trace(word: string): Promise<Step[]>;
  /** Highlight the last of these steps, or nothing if there are none. */
  show(steps: Step[]): void;
  name(state: number): string;
}

/** The controls for the diagram in `figure`, whose highlighting stays until they are used. */
export function wordStepper(figure: HTMLElement, { machine, word }: StepperInput): HTMLElement {
  const display: Display = {
    trace: (word) => python("trace_word", { machine, word }),
    show: (steps) => light(figure, steps.at(-1)?.lit ?? [], steps.at(-1)?.arrows),
    name: (q) => stateName(states(figure)[q]),
  };
  return stepper(display, word).element;
}

export function stepper(display: Display, value = "") {
  let steps: Step[] = [];
  let at = 0;
  /** The step that was last asked for, which may be past the end. */
  let wanted: number | undefined;

  const word = symbolBox({ value, placeholder: "the empty word" });
  const tape = h("div", { class: "tape", "aria-hidden": "true" });
  const says = h("p", { class: "says", "aria-live": "polite" });
  const back = button("‹", () => move(at - 1), { "aria-label": "Step back" });
  const forward = button("›", () => move(at + 1), { "aria-label": "Step forward" });
  const rewind = button("«", () => move(0), { "aria-label": "Back to the start" });

  const run = debounce(
    () => display.trace(word.value).catch((error: Error) => error),
    (result) => {
      steps = result instanceof Error ? [] : result;
      const cell = ({ symbol }: Step, n: number) =>
        button(symbol, () => move(n), { tabindex: "-1" });
      tape.replaceChildren(...steps.map(cell).slice(1));
      if (!(result instanceof Error)) return move(at);
      display.show([]);
      says.replaceChildren(result.message);
    },
  );

  /** Run the word, and then go to a step. */
  function update(to: number): void {
    [wanted, at, steps] = [to, to, []];
    if (!worker.ready) says.textContent = "Loading Python…";
    run();
  }

  function move(to: number): void {
    if (!steps.length) return void update(wanted === undefined ? 0 : to);
    wanted = to;
    at = Math.max(0, Math.min(to, steps.length - 1));
    const step = steps[at] as Step;
    const ended = at === steps.length - 1;
    display.show(steps.slice(0, at + 1));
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
    const names = lit.map(display.name).join(", ");
    return `${when}: ${names || "nothing"} ${lit.length > 1 ? "are" : "is"} lit. `;
  }

  word.addEventListener("input", () => update(Infinity));
  word.addEventListener("keydown", ({ key }) => key === "Enter" && update(0));
  const stepping = h("div", { class: "stepping" }, rewind, back, forward);
  stepping.addEventListener("keydown", ({ key }) => {
    if (key === "ArrowLeft" || key === "ArrowRight") move(at + (key === "ArrowLeft" ? -1 : 1));
  });
  const controls = h("div", { class: "controls" }, labelled("Word", word), stepping);
  return {
    element: h("div", { class: "lamps" }, controls, tape, says),
    focus: () => forward.focus({ preventScroll: true }),
    /** Put a word in the box, and go to a step of it. */
    start(text: string, step: number) {
      word.value = text;
      update(step);
    },
    /** Run the word again, if one has been run, because the machine has changed. */
    rerun() {
      if (wanted === undefined) return;
      display.show([]);
      update(wanted);
    },
  };
}

/** Type a word into each stepper within an element, except the one that the reader is typing in. */
export function typeWord(within: Element, word: string): void {
  for (const box of within.querySelectorAll<HTMLInputElement>(".lamps input")) {
    if (box === document.activeElement && box.value === word) continue;
    box.value = word;
    box.dispatchEvent(new Event("input"));
  }
}
