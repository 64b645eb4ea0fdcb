/**
 * What the reader is doing to a drawing: what is selected, and what is half done. The mouse, the
 * keys and the buttons all act through these methods, each of which says what it did.
 */

import type { Step } from "../python";
import { describe } from "./labels";
import { LinkedText, type Source } from "./linked-text";
import * as model from "./model";
import { type Drawing, type Ends, type Part, samePart } from "./model";
import type { Point } from "./points";
import { freePlace } from "./shapes";

/** An arrow that is being drawn. Its target is a state, or the point that the pointer has reached. */
export interface Aim {
  source?: number;
  target?: number | Point;
}

/** What has happened. After `replaced`, the states may have other numbers and places. */
export type Change = "looked" | "edited" | "replaced";

/** The limits of `engine/drawing.py`, past which the text could not be drawn again. */
const [MOST_STATES, MOST_ARROWS] = [100, 250];

const LOCKED = {
  regex: "Drawing would replace your regex, so press one of these buttons first.",
  unreadable: "Drawing would replace your text, so mend it or press this button first.",
};

export class Board {
  readonly text: LinkedText;
  /** An arrow can be selected before it has any symbols, and so before it is in the drawing. */
  selected: Part | undefined;
  aim: Aim | undefined;
  /** The drawing as it would be if the drag that is under way ended now. */
  dragged: Drawing | undefined;
  /** The steps of a word that have been taken so far. */
  steps: Step[] = [];
  private readonly watchers: ((change: Change) => void)[] = [];

  constructor(
    source: Source,
    readonly say: (sentence: string, tone?: "problem") => void,
  ) {
    this.text = new LinkedText(source, (replaced) => {
      if (replaced || !this.editable) this.selected = this.aim = this.dragged = undefined;
      this.tell(replaced ? "replaced" : "edited");
    });
  }

  get drawing(): Drawing {
    return this.text.version.drawing;
  }

  get editable(): boolean {
    return this.text.version.kind === "machine";
  }

  /** Whether an edit may begin. If it may not, the reader is told why. */
  allowsEdit(): boolean {
    const { kind } = this.text.version;
    if (kind !== "machine" && kind !== "unread") this.say(LOCKED[kind], "problem");
    return this.editable;
  }

  watch(watcher: (change: Change) => void): void {
    this.watchers.push(watcher);
  }

  /** Change what is shown, without changing the drawing. */
  show(change: Partial<Pick<Board, "selected" | "aim" | "dragged" | "steps">>): void {
    Object.assign(this, change);
    this.tell("looked");
  }

  select(part: Part | undefined): void {
    const selected = typeof part === "object" ? { source: part.source, target: part.target } : part;
    this.show({ selected, aim: undefined });
    if (part !== undefined) this.say(`${describe(this.drawing, part)}.`);
  }

  /** Change the drawing, and leave `selected` selected. Edits of one `run` are undone together. */
  edit(drawing: Drawing, selected: Part | undefined, sentence?: string, run?: string): void {
    if (!this.allowsEdit()) return;
    if (drawing.states.length > MOST_STATES || drawing.arrows.length > MOST_ARROWS) {
      this.say(`A drawing has at most ${MOST_STATES} states and ${MOST_ARROWS} arrows.`, "problem");
      return;
    }
    [this.selected, this.aim, this.dragged] = [selected, undefined, undefined];
    this.text.edit(drawing, run);
    this.say(sentence ?? (selected === undefined ? "" : `${describe(drawing, selected)}.`));
  }

  /** Add a state near a point, with at least `gap` between it and the others. */
  addState(near: Point, gap: number): void {
    const { states } = this.drawing;
    const added = model.addState(this.drawing, freePlace(near, states, gap));
    this.edit(added, states.length, `Added: ${describe(added, states.length)}.`);
  }

  toggle(role: "start" | "final"): void {
    const q = this.selected;
    if (typeof q !== "number") return;
    this.edit(model.changeState(this.drawing, q, { [role]: !this.drawing.states[q]?.[role] }), q);
  }

  /** Begin an arrow, from the selected state if there is one. */
  startArrow(): void {
    if (!this.allowsEdit() || !this.drawing.states.length) return;
    const source = typeof this.selected === "number" ? this.selected : undefined;
    this.show({ aim: { source }, selected: source });
    this.say(source === undefined ? "Choose where the arrow starts." : "Choose where it leads.");
  }

  /** Choose a state as the next end of the arrow that is being drawn. */
  chooseEnd(q: number): void {
    const source = this.aim?.source;
    this.select(source === undefined ? q : { source, target: q });
    if (source === undefined) this.startArrow();
  }

  moveArrow(from: Ends, to: Ends): void {
    if (samePart(from, to) || !model.arrowAt(this.drawing, from)) this.select(to);
    else this.edit(model.moveArrow(this.drawing, from, to), to);
  }

  deleteSelected(): void {
    const { drawing, selected } = this;
    if (selected === undefined) return;
    const sentence = `Deleted: ${describe(drawing, selected)}.`;
    if (typeof selected === "number") {
      this.edit(model.removeState(drawing, selected), undefined, sentence);
    } else if (model.arrowAt(drawing, selected)) {
      this.edit(model.setSymbols(drawing, selected, []), undefined, sentence);
    } else this.select(undefined);
  }

  travel(way: "undo" | "redo"): void {
    const possible = way === "undo" ? this.text.history.canUndo : this.text.history.canRedo;
    if (possible) this.text.travel(way);
    this.say(possible ? { undo: "Undone.", redo: "Redone." }[way] : `There is nothing to ${way}.`);
  }

  private tell(change: Change): void {
    for (const watcher of this.watchers) watcher(change);
  }
}
