/** The controls under the drawing, for the state or the arrow that is selected. */

import { button, h, labelled, symbolBox } from "../dom";
import type { Board } from "./board";
import { readLabel, readName, writeLabel } from "./labels";
import { arrowAt, changeState, type Drawing, type Ends, setSymbols, symbolsOf } from "./model";

/** What typing does to the text that is there. An arrow that is drawn again gains symbols. */
export type Typing = "replaces" | "adds";

const MOST_BUTTONS = 6;

export class Inspector {
  readonly element = h("div", { class: "inspector" });
  /** Refreshes the controls that are shown. They are made anew only for another selection. */
  private refresh = () => {};
  private shown = "";
  private runs = 0;

  /** `leave` gives the focus back to the drawing. */
  constructor(
    private readonly board: Board,
    private readonly leave: () => void,
  ) {
    board.watch(() => this.update());
    this.element.addEventListener("keydown", ({ key }) => key === "Escape" && leave());
  }

  /** Put the cursor in the name or the label. */
  focus(typing: Typing): void {
    const box = this.element.querySelector("input");
    if (!box) return;
    box.focus();
    if (typing === "replaces") box.select();
    else if (box.value) box.value += ", ";
  }

  private update(): void {
    const { selected, editable, aim } = this.board;
    const part = editable && !aim ? selected : undefined;
    const wanted = JSON.stringify(part) ?? "";
    if (wanted !== this.shown) {
      const focused = [...this.element.querySelectorAll("select")].findIndex((menu) =>
        menu.matches(":focus"),
      );
      const hadFocus = this.element.matches(":focus-within");
      [this.shown, this.refresh] = [wanted, () => {}];
      this.element.replaceChildren(
        ...(typeof part === "number" ? this.forState(part) : part ? this.forArrow(part) : []),
      );
      if (hadFocus) this.leave();
      this.element.querySelectorAll("select")[focused]?.focus();
    }
    this.refresh();
  }

  private forState(q: number): HTMLElement[] {
    const { board } = this;
    const name = this.textBox((before, typed) =>
      changeState(before, q, { name: readName(before, q, typed) }),
    );
    const start = button("Start", () => board.toggle("start"));
    const final = button("Final", () => board.toggle("final"));
    this.refresh = () => {
      const state = board.drawing.states[q];
      if (!name.matches(":focus")) name.value = state?.name ?? "";
      start.setAttribute("aria-pressed", String(state?.start));
      final.setAttribute("aria-pressed", String(state?.final));
    };
    return [labelled("Name", name), group(start, final), this.deleteButton()];
  }

  private forArrow(ends: Ends): HTMLElement[] {
    const { board } = this;
    const alphabet = board.text.source.given().alphabet ? board.drawing.alphabet : undefined;
    const symbols = () => arrowAt(board.drawing, ends)?.symbols ?? [];
    const label = this.textBox((before, typed) =>
      setSymbols(before, ends, readLabel(typed, alphabet)),
    );
    const switches = [...(alphabet ?? likelySymbols(board.drawing)).slice(0, MOST_BUTTONS), ""].map(
      (a) => {
        const toggle = () => {
          const others = symbols().filter((b) => b !== a);
          const chosen = symbols().includes(a) ? others : [...others, a];
          board.edit(setSymbols(board.drawing, ends, chosen), ends);
        };
        return [a, button(writeLabel([a]), toggle, { class: "symbol" })] as const;
      },
    );
    this.refresh = () => {
      if (!label.matches(":focus")) label.value = writeLabel(symbols());
      for (const [a, control] of switches) {
        control.setAttribute("aria-pressed", String(symbols().includes(a)));
      }
    };
    return [
      labelled("Symbols", label),
      group(...switches.map(([, control]) => control)),
      group(this.endMenu(ends, "source", "From"), this.endMenu(ends, "target", "To")),
      this.deleteButton(),
    ];
  }

  /**
   * A box whose text takes effect as it is typed. While `apply` refuses the text, the drawing is
   * as it was before the typing began, and the reason is shown.
   */
  private textBox(apply: (before: Drawing, typed: string) => Drawing): HTMLInputElement {
    const { board } = this;
    const box = symbolBox({ enterkeyhint: "done" });
    let [before, run] = [board.drawing, ""];
    box.addEventListener("focus", () => {
      [before, run] = [board.drawing, `text box ${++this.runs}`];
    });
    box.addEventListener("input", () => {
      try {
        board.edit(apply(before, box.value), board.selected, undefined, run);
        box.removeAttribute("aria-invalid");
      } catch (error) {
        if (board.drawing !== before) board.edit(before, board.selected, "", run);
        box.setAttribute("aria-invalid", "true");
        board.say((error as Error).message, "problem");
      }
    });
    box.addEventListener("keydown", ({ key }) => {
      if (key === "Enter" && !box.hasAttribute("aria-invalid")) this.leave();
    });
    box.addEventListener("blur", () => {
      box.removeAttribute("aria-invalid");
      this.refresh();
    });
    return box;
  }

  private endMenu(ends: Ends, end: keyof Ends, label: string): HTMLElement {
    const { states } = this.board.drawing;
    const menu = h("select", {}, ...states.map(({ name }) => h("option", {}, name)));
    menu.selectedIndex = ends[end];
    menu.addEventListener("change", () =>
      this.board.moveArrow(ends, { ...ends, [end]: menu.selectedIndex }),
    );
    return labelled(label, menu);
  }

  private deleteButton(): HTMLElement {
    return button("Delete", () => this.board.deleteSelected(), { class: "quiet last" });
  }
}

function group(...controls: HTMLElement[]): HTMLElement {
  return h("span", { class: "together" }, ...controls);
}

/** The symbols to offer when no alphabet is given: those in use, or a usual pair that has them. */
function likelySymbols(drawing: Drawing): string[] {
  const used = symbolsOf(drawing);
  return [[..."ab"], [..."01"]].find((pair) => used.every((a) => pair.includes(a))) ?? used;
}
