/** An exercise or a design question in the page: its editor, its buttons and its verdict. */

import { CodePanel } from "./code-panel";
import { course, exerciseNumber } from "./course";
import { button, h } from "./dom";
import { Editor, type Options } from "./editor";
import { check } from "./marking";
import { python } from "./python";
import * as store from "./store";
import { stepThroughExercise } from "./tracing/opener";
import * as verdicts from "./verdicts";

const CONTROL = /Mac|iPhone|iPad/.test(navigator.userAgent) ? "⌘" : "Ctrl";
const PENDING: Record<string, string> = { checking: "checking…", unchecked: "not checked" };

/** An editor that saves what is typed, and follows what is saved elsewhere. */
export function savedEditor(slot: string, options: Omit<Options, "text" | "changed">): Editor {
  const changed = (text: string) => store.save(slot, { text });
  const editor = new Editor({ ...options, text: store.load(slot).text, changed });
  store.watch((other) => {
    if (other === slot) editor.text = store.load(slot).text;
  });
  return editor;
}

export function exercise(place: HTMLElement, slot: string): void {
  const number = exerciseNumber(slot);
  const run = () =>
    panel.perform(
      (stop) => python("run_exercise", { number, work: store.work() }, stop),
      () => JSON.stringify(store.work()),
    );
  const runButton = button("Run", run, { title: `${CONTROL}+Shift+Enter` });
  const panel = taskPanel(place, slot, runButton, {
    label: `Your answer to exercise ${number}`,
    language: "python",
    keys: { "Mod-Shift-Enter": run },
  });
  stepThroughExercise(panel.element, runButton, number);
  const keys = `${CONTROL}+Enter checks. Tab indents; to leave the editor, press Esc and then Tab.`;
  panel.element.append(h("p", { class: "keys" }, keys));
}

/** The panel of a task: an editor, Check, Reset, any `extra` control, and the verdict. */
export function taskPanel(
  place: HTMLElement,
  slot: string,
  extra: HTMLElement | undefined,
  options: Omit<Options, "text" | "changed">,
): CodePanel {
  const basis = () => verdicts.of(slot).fingerprint;
  /** The answer that was last checked on request. Only that one is explained, so as not to nag. */
  let asked: string | undefined;
  const mark = () => {
    verdicts.refresh();
    asked = store.load(slot).text;
    panel.perform((stop) => check(slot, stop), basis);
  };
  const reset = () => {
    if (store.isBegun(slot) && !confirm("Throw away your answer here, and start again?")) return;
    asked = undefined;
    panel.clear();
    store.save(slot, { text: course.stubs[slot] ?? "" });
  };

  const status = h("span", { class: "verdict", role: "status" });
  const pending = h("span", { class: "pending" });
  const explain = () => {
    checkButton.focus(); // The button that has the focus is about to be hidden.
    mark();
  };
  const why = button("Why?", explain, { class: "quiet why" });
  const update = () => {
    const { standing, verdict, outcome } = verdicts.of(slot);
    const hasRunSince = panel.outcome && !panel.outcome.verdict;
    if (hasRunSince || asked !== store.load(slot).text) asked = undefined;
    panel.dropIfStale();
    // The same work gets another verdict when a timeout was only a busy machine's.
    if (panel.outcome?.verdict && panel.outcome.verdict !== verdict) panel.clear();
    if (outcome && asked !== undefined && panel.isEmpty) panel.show(outcome, basis);
    const shown = standing || asked !== undefined ? verdict : "";
    if (status.textContent !== shown) status.textContent = shown;
    pending.textContent = PENDING[standing] ?? "";
    why.hidden = !shown || shown === "pass";
    place.closest("section")?.setAttribute("data-verdict", standing);
  };

  const editor = savedEditor(slot, { ...options, keys: { ...options.keys, "Mod-Enter": mark } });
  const checkButton = button("Check", mark, { class: "primary", title: `${CONTROL}+Enter` });
  const resetButton = button("Reset", reset, { class: "quiet last" });
  const actions = [checkButton, extra, status, pending, why, resetButton];
  const panel = new CodePanel(editor, actions, "folded");
  verdicts.always(update);
  place.replaceChildren(panel.element);
  return panel;
}
