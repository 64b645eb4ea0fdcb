/** The bar under a worksheet: what is said about a cell, the keypad, and the buttons for help. */

import { button, h } from "../dom";
import { keyButtons } from "./keypad";
import type { Cell, Keypad } from "./types";

const TONES = { empty: "", unreadable: "warning", wrong: "bad", right: "good" };

interface Actions {
  press(key: string): void;
  explain(): void;
  showAnswer(): void;
  enter(): void;
}

export class Bar {
  readonly element = h("div", { class: "bar" });
  private readonly says = h("p", { class: "says", "aria-live": "polite" });
  private readonly keys = h("div", { class: "keypad" });
  private readonly why = button("Why?", () => this.actions.explain(), { class: "quiet" });
  private readonly show = button("Show me", () => this.actions.showAnswer(), { class: "quiet" });
  private readonly enter = button("Enter", () => this.actions.enter(), { class: "primary" });
  private layout = "";

  constructor(private readonly actions: Actions) {
    const buttons = h("div", { class: "actions" }, this.why, this.show, this.enter);
    this.element.append(this.says, this.keys, buttons);
    this.element.addEventListener("mousedown", (event) => {
      if (event.target instanceof HTMLButtonElement) event.preventDefault(); // Keep the focus.
    });
  }

  /** Say something about a cell that has this status, or about none. */
  say(text: string, status?: Cell["status"], isExplained = false): void {
    // Writing the same text again would make a screen reader repeat it.
    if (this.says.textContent !== text) this.says.textContent = text;
    this.says.className = `says ${TONES[status ?? "empty"]}`;
    this.why.hidden = isExplained || !(status === "wrong" || status === "right");
    this.show.hidden = !status || status === "right";
    this.enter.hidden = !status;
    this.enter.textContent = status === "right" ? "Next" : "Enter";
  }

  /** Say why nothing could be checked. */
  sayFailure(text: string): void {
    this.say(text, "empty");
    this.says.classList.add("bad");
    this.enter.textContent = "Try again";
  }

  showKeys(keypad: Keypad | undefined, picked: string[]): void {
    const layout = JSON.stringify(keypad ?? null);
    if (layout !== this.layout) {
      this.layout = layout;
      this.keys.replaceChildren(...(keypad ? keyButtons(keypad, this.actions.press) : []));
    }
    for (const key of this.keys.children) {
      key.classList.toggle("picked", picked.includes(key.textContent ?? ""));
    }
  }
}
