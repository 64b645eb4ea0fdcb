/**
 * What a drawing has besides its machine: where the states are, and how arrows were bent. It is
 * saved apart from the text, so that moving a state leaves the answer and its verdict as they were.
 */

import { type Drawing, nameOf } from "./model";

export type Position = [name: string, x: number, y: number];
type Bend = [source: string, target: string, bend: number];

export interface Layout {
  positions: Position[];
  bends: Bend[];
}

const FURTHEST = 1e7;

export function layoutOf(drawing: Drawing): Layout {
  return {
    positions: drawing.states.map(({ name, x, y }) => [name, x, y]),
    bends: drawing.arrows.flatMap(({ source, target, bend }): Bend[] =>
      bend === undefined ? [] : [[nameOf(drawing, source), nameOf(drawing, target), bend]],
    ),
  };
}

export function withPositions(drawing: Drawing, { positions }: Layout): Drawing {
  const points = new Map(positions.map(([name, x, y]) => [name, { x, y }]));
  const states = drawing.states.map((state) => ({ ...state, ...points.get(state.name) }));
  return { ...drawing, states };
}

export function withBends(drawing: Drawing, { bends }: Layout): Drawing {
  const arrows = drawing.arrows.map((arrow) => {
    const [source, target] = [nameOf(drawing, arrow.source), nameOf(drawing, arrow.target)];
    return { ...arrow, bend: bends.find(([q, r]) => q === source && r === target)?.[2] };
  });
  return { ...drawing, arrows };
}

export function writeLayout(layout: Layout): string {
  return layout.positions.length ? JSON.stringify(layout) : "";
}

/** The text may come from a link or an upload, so whatever makes no sense in it is left out. */
export function readLayout(text: string): Layout {
  const isName = (x: unknown) => typeof x === "string";
  const isLength = (x: unknown) => typeof x === "number" && Math.abs(x) < FURTHEST;
  const rowOf = (...tests: ((x: unknown) => boolean)[]) => {
    return (row: unknown[]) => row.length === 3 && tests.every((test, i) => test(row[i]));
  };
  try {
    const { positions, bends } = JSON.parse(text);
    return {
      positions: positions.filter(rowOf(isName, isLength, isLength)),
      bends: bends.filter(rowOf(isName, isName, isLength)),
    };
  } catch {
    return { positions: [], bends: [] };
  }
}
