/** A drawing, and the edits to it. An edit gives a new drawing, and never changes the old one. */

import type { Point } from "./points";

export interface State extends Point {
  readonly name: string;
  readonly start: boolean;
  readonly final: boolean;
}

/** The two ends of an arrow. A state is known by its place in the drawing's list. */
export interface Ends {
  readonly source: number;
  readonly target: number;
}

/** All the transitions from one state to another. */
export interface Arrow extends Ends {
  /** The empty string stands for ε. */
  readonly symbols: readonly string[];
  /** If the arrow was shaped by hand: how far it bows, in pixels, or a loop's angle, in degrees. */
  readonly bend?: number;
}

export interface Drawing {
  readonly states: readonly State[];
  readonly arrows: readonly Arrow[];
  /** The symbols that have a column in the table, even if no arrow reads them. */
  readonly alphabet: readonly string[];
}

/** A state's number, or an arrow's ends. */
export type Part = number | Ends;

export const BLANK: Drawing = { states: [], arrows: [], alphabet: [] };

export function samePart(a: Part | undefined, b: Part | undefined): boolean {
  if (typeof a !== "object" || typeof b !== "object") return a === b;
  return a.source === b.source && a.target === b.target;
}

/** The order of arrows, for sorting. */
export function byEnds(a: Ends, b: Ends): number {
  return a.source - b.source || a.target - b.target;
}

export function arrowAt(drawing: Drawing, ends: Ends): Arrow | undefined {
  return drawing.arrows.find((arrow) => samePart(arrow, ends));
}

export function nameOf(drawing: Drawing, q: number): string {
  return drawing.states[q]?.name ?? "";
}

/** Every symbol of the alphabet or of an arrow, in order, without ε. */
export function symbolsOf({ alphabet, arrows }: Drawing): string[] {
  const used = arrows.flatMap((arrow) => arrow.symbols).filter(Boolean);
  return [...new Set([...alphabet, ...used])].sort();
}

/** Add a state with an unused name, at the end of the list. The first state is the start. */
export function addState(drawing: Drawing, { x, y }: Point): Drawing {
  const { states } = drawing;
  let number = 0;
  while (states.some(({ name }) => name === `q${number}`)) number++;
  const state = { name: `q${number}`, x, y, start: states.length === 0, final: false };
  return { ...drawing, states: [...states, state] };
}

export function changeState(drawing: Drawing, q: number, change: Partial<State>): Drawing {
  const states = drawing.states.map((state, i) => (i === q ? { ...state, ...change } : state));
  return { ...drawing, states };
}

/** Remove a state and its arrows. The states after it move up one place. */
export function removeState(drawing: Drawing, q: number): Drawing {
  const moved = (i: number) => (i > q ? i - 1 : i);
  const arrows = drawing.arrows
    .filter(({ source, target }) => source !== q && target !== q)
    .map((arrow) => ({ ...arrow, source: moved(arrow.source), target: moved(arrow.target) }));
  return { ...drawing, states: drawing.states.filter((_, i) => i !== q), arrows };
}

/** Add an arrow or relabel it. An arrow that is left with no symbols is removed. */
export function setSymbols(drawing: Drawing, ends: Ends, symbols: readonly string[]): Drawing {
  const others = drawing.arrows.filter((arrow) => !samePart(arrow, ends));
  const arrow = { ...ends, ...arrowAt(drawing, ends), symbols: [...new Set(symbols)].sort() };
  return { ...drawing, arrows: symbols.length ? [...others, arrow] : others };
}

export function bendArrow(drawing: Drawing, ends: Ends, bend: number): Drawing {
  const arrows = drawing.arrows.map((arrow) =>
    samePart(arrow, ends) ? { ...arrow, bend } : arrow,
  );
  return { ...drawing, arrows };
}

/** Give an arrow new ends. If there is an arrow there already, the two become one. */
export function moveArrow(drawing: Drawing, from: Ends, to: Ends): Drawing {
  if (samePart(from, to)) return drawing;
  const symbols = [from, to].flatMap((ends) => arrowAt(drawing, ends)?.symbols ?? []);
  return setSymbols(setSymbols(drawing, from, []), to, symbols);
}
