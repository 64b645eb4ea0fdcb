/** The keys of the drawing. It is one stop for Tab, and the arrow keys move about inside it. */

import type { Board } from "./board";
import type { Canvas } from "./canvas";
import type { Typing } from "./inspector";
import { describe } from "./labels";
import { bendArrow, byEnds, changeState, nameOf, type Part, type State, samePart } from "./model";
import { type Point, plus } from "./points";
import { hasRoom } from "./shapes";

export const KEYS =
  "Arrow keys select, and with Shift they move. N adds a state, and A an arrow. " +
  "S marks a start, and F a final. Enter renames, Delete deletes, and Ctrl+Z undoes.";

const WAYS: Record<string, Point> = {
  left: { x: -1, y: 0 },
  right: { x: 1, y: 0 },
  up: { x: 0, y: -1 },
  down: { x: 0, y: 1 },
};
const STEP = 15;

export function followKeys(
  board: Board,
  canvas: Canvas,
  actions: { addState(): void; rename(typing: Typing): void },
): void {
  const enter = () => {
    const end = board.aim?.target ?? board.selected;
    const typing = board.aim ? "adds" : "replaces";
    if (board.aim && typeof end === "number") board.chooseEnd(end);
    if (!board.aim) actions.rename(typing);
  };
  const commands: Record<string, () => void> = {
    n: actions.addState,
    a: () => board.startArrow(),
    s: () => board.toggle("start"),
    f: () => board.toggle("final"),
    enter,
    f2: () => actions.rename("replaces"),
    delete: () => board.deleteSelected(),
    backspace: () => board.deleteSelected(),
    escape() {
      board.select(board.aim?.source);
      if (board.selected === undefined) board.say("Nothing is selected.");
    },
  };

  canvas.element.addEventListener("keydown", (event) => {
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    const key = event.key.toLowerCase().replace("arrow", "");
    const [way, command] = [WAYS[key], commands[key]];
    if (!way && !command) return;
    event.preventDefault();
    if (way && event.shiftKey) nudge(board, canvas, way, key);
    else if (way) selectNext(board, way.x + way.y);
    else command?.();
    const shown = board.aim?.target ?? board.selected;
    if (typeof shown === "number" || (shown && "source" in shown)) canvas.reveal(shown);
  });
}

/** Undo and Redo work anywhere in the editor, except in a text box, which has its own. */
export function followUndoKeys(board: Board, editor: HTMLElement): void {
  editor.addEventListener("keydown", (event) => {
    const key = event.key.toLowerCase();
    if (!(event.ctrlKey || event.metaKey) || event.target instanceof HTMLInputElement) return;
    if (key !== "z" && key !== "y") return;
    event.preventDefault();
    board.travel(key === "y" || event.shiftKey ? "redo" : "undo");
  });
}

/** Go to the next part or the one before. Each state is followed by the arrows that leave it. */
function selectNext(board: Board, by: number): void {
  const { drawing, aim, selected } = board;
  const leaving = (q: number) => drawing.arrows.filter(({ source }) => source === q).sort(byEnds);
  const parts = drawing.states.flatMap((_, q): Part[] => (aim ? [q] : [q, ...leaving(q)]));
  const current = typeof aim?.target === "number" ? aim.target : selected;
  const at = parts.findIndex((part) => samePart(part, current));
  const next = parts.at(at < 0 ? Math.min(by, 0) : (at + by) % parts.length);
  if (aim && typeof next === "number") {
    board.show({ aim: { ...aim, target: next } });
    board.say(`${describe(drawing, next)}. Enter chooses it.`);
  } else board.select(next);
}

/** Move the selected state, or bend the selected arrow. */
function nudge(board: Board, canvas: Canvas, way: Point, word: string): void {
  const { drawing, selected } = board;
  const run = `nudge ${JSON.stringify(selected)}`;
  if (typeof selected === "number") {
    const others = drawing.states.filter((_, q) => q !== selected);
    let place = plus(drawing.states[selected] as State, way, STEP);
    // It jumps over any state that is in its way.
    while (!hasRoom(place, others, 0)) place = plus(place, way, STEP);
    const sentence = `Moved ${nameOf(drawing, selected)} ${word}.`;
    board.edit(changeState(drawing, selected, place), selected, sentence, run);
  } else if (selected) {
    const bend = (canvas.routeOf(selected)?.bend ?? 0) + STEP * (way.x - way.y);
    board.edit(bendArrow(drawing, selected, bend), selected, "Bent the arrow.", run);
  }
}
