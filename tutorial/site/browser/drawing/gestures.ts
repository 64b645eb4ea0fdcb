/** What a tap or a drag does, by what it began on. `pointer.ts` tells them apart. */

import type { Board } from "./board";
import type { Canvas } from "./canvas";
import type { Typing } from "./inspector";
import { bendArrow, changeState, type Ends, moveArrow, nameOf, type State } from "./model";
import { angleOf, direction, leftOf, type Point, plus } from "./points";
import { freePlace, snapped, stateAt } from "./shapes";

/** Its points are in the drawing's coordinates. */
export interface Gesture {
  tap(isSecond: boolean): void;
  /** A gesture without `drag` moves the view. */
  drag?(to: Point): void;
  drop?(at: Point): void;
}

/** An arrow that is dropped this near to a state's rim is joined to it. */
const REACH = 14;
const LEAST_GAP = 8;

/** The gesture that begins on an element. `rename` is called when a name or a label is wanted. */
export function gestureFrom(
  board: Board,
  canvas: Canvas,
  { target, shiftKey }: PointerEvent,
  start: Point,
  rename: (typing: Typing) => void,
): Gesture {
  const { part, handle } = canvas.hit(target as Element);
  if (part !== undefined && !board.allowsEdit()) return { tap() {} };
  if (part === undefined) return onPaper(board, start);
  if (typeof part === "number" && (handle || shiftKey || board.aim)) {
    return drawArrow(board, part, rename);
  }
  const tap = (isSecond: boolean) => {
    board.select(part);
    if (isSecond) rename("replaces");
  };
  if (typeof part === "number") return { tap, ...moveState(board, part, start) };
  const ends = { source: part.source, target: part.target };
  if (handle === "source" || handle === "target") return { tap, ...moveEnd(board, ends, handle) };
  return { tap, ...bend(board, ends, canvas.routeOf(ends)?.bend ?? 0, start) };
}

/** Point the arrow that is being drawn at the state under the pointer, or else at the pointer. */
export function aimAt(board: Board, source: number, point: Point): void {
  board.show({ aim: { source, target: stateAt(board.drawing, point, REACH) ?? point } });
}

function onPaper(board: Board, point: Point): Gesture {
  const { states } = board.drawing;
  return {
    tap(isSecond) {
      if (isSecond || !states.length) board.addState(snapped(point, states), LEAST_GAP);
      else board.select(undefined);
    },
  };
}

function drawArrow(board: Board, source: number, rename: (typing: Typing) => void): Gesture {
  return {
    tap() {
      if (!board.aim) board.show({ aim: {} });
      board.chooseEnd(source);
      if (!board.aim) rename("adds");
    },
    drag: (to) => aimAt(board, source, to),
    drop(at) {
      const { states } = board.drawing;
      const target = stateAt(board.drawing, at, REACH) ?? states.length;
      if (target === states.length) board.addState(snapped(at, states), LEAST_GAP);
      board.select(board.drawing.states[target] && { source, target });
      rename("adds");
    },
  };
}

function moveState(board: Board, q: number, start: Point): Omit<Gesture, "tap"> {
  const { drawing } = board;
  const others = drawing.states.filter((_, i) => i !== q);
  const place = (to: Point) =>
    snapped(plus(drawing.states[q] as State, plus(to, start, -1)), others);
  return {
    drag: (to) => board.show({ selected: q, dragged: changeState(drawing, q, place(to)) }),
    drop(at) {
      const moved = changeState(drawing, q, freePlace(place(at), others, LEAST_GAP));
      board.edit(moved, q, `Moved ${nameOf(drawing, q)}.`);
    },
  };
}

function moveEnd(board: Board, ends: Ends, end: keyof Ends): Omit<Gesture, "tap"> {
  const { drawing } = board;
  const endsAt = (at: Point) => ({ ...ends, [end]: stateAt(drawing, at, REACH) ?? ends[end] });
  return {
    drag(to) {
      const isLoose = end === "target" && stateAt(drawing, to, REACH) === undefined;
      const aim = isLoose ? { source: ends.source, target: to } : undefined;
      board.show({ aim, dragged: moveArrow(drawing, ends, endsAt(to)) });
    },
    drop: (at) => board.moveArrow(ends, endsAt(at)),
  };
}

function bend(board: Board, ends: Ends, before: number, start: Point): Omit<Gesture, "tap"> {
  const { drawing } = board;
  const [from, to] = [drawing.states[ends.source] as State, drawing.states[ends.target] as State];
  const left = leftOf(direction(from, to));
  const bent = (at: Point) => {
    if (from === to) return bendArrow(drawing, ends, Math.round(angleOf(direction(from, at))));
    const bow = before + (at.x - start.x) * left.x + (at.y - start.y) * left.y;
    return bendArrow(drawing, ends, Math.abs(bow) < 6 ? 0 : Math.round(bow));
  };
  return {
    drag: (at) => board.show({ selected: ends, dragged: bent(at) }),
    drop: (at) => board.edit(bent(at), ends, "Bent the arrow."),
  };
}
