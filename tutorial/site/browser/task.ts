/** An exercise or a design question in the page: its editor, its buttons and its verdict. */

import { CodePanel } from "./code-panel";
import { course, exerciseNumber } from "./course";
import { button, h } from "./dom";
import { Editor, type Options } from "./editor";
import { check, checkBlocked } from "./marking";
import { python } from "./python";
import * as store from "./store";

const CONTROL = /Mac|iPhone|iPad/.test(navigator.userAgent) ? "⌘" : "Ctrl";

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
    panel.perform((stop) => python("run_exercise", { number, work: store.work() }, stop));
  const runButton = button("Run", run, { title: `${CONTROL}+Shift+Enter` });
  const panel = taskPanel(place, slot, runButton, {
    label: `Your answer to exercise ${number}`,
    language: "python",
    keys: { "Mod-Shift-Enter": run },
  });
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
  const status = h("span", { class: "verdict", role: "status" });
  const showVerdict = () => {
    const { verdict = "", earned } = store.load(slot);
    if (status.textContent === "blocked" && verdict === "pass") panel.clear();
    status.textContent = verdict;
    place
      .closest("section")
      ?.setAttribute("data-verdict", earned && verdict !== "pass" ? "earned" : verdict);
  };
  const mark = async () => {
    store.save(slot, { text: editor.text });
    await panel.perform((stop) => check(slot, stop));
    if (store.load(slot).verdict === "pass") await checkBlocked();
  };
  const reset = () => {
    const stub = course.stubs[slot] ?? "";
    if (editor.text !== stub && !confirm("Throw away your answer here, and start again?")) return;
    store.save(slot, { text: stub });
    panel.clear();
  };

  const editor = savedEditor(slot, { ...options, keys: { ...options.keys, "Mod-Enter": mark } });
  const checkButton = button("Check", mark, { class: "primary", title: `${CONTROL}+Enter` });
  const resetButton = button("Reset", reset, { class: "quiet last" });
  const panel = new CodePanel(editor, [checkButton, extra, status, resetButton], "folded");
  store.watch((other) => other === slot && showVerdict());
  showVerdict();
  place.replaceChildren(panel.element);
  return panel;
}
