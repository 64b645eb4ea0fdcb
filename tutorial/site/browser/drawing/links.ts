/**
 * Chooses how far each arrow between two states bends: as little as will take it round the states
 * in its way, and keep its ends apart from those of other arrows.
 */

import { bowed, type Curve, trail } from "./curves";
import { type Arrow, arrowAt, byEnds, type Drawing } from "./model";
import { around, type Box, distance, overlap, type Point } from "./points";
import { cheapest } from "./room";
import { clearance } from "./shapes";

export interface Link {
  arrow: Arrow;
  bend: number;
  curve: Curve;
  /** The better side for its label: 1 for the left, -1 for the right, and 0 for either. */
  side: number;
}

const BENDS = [0, 16, -16, 30, -30, 48, -48, 72, -72, 100, -100];
/** Each arrow of a two-way pair bends this far from a line that they share. */
const SPREAD = 16;
/** The space that an arrow leaves beside a state that it passes. */
const CLEAR = 13;
const BETWEEN_ENDS = 9;

/** `boxes` has the shape of each state. */
export function linksOf(drawing: Drawing, boxes: Box[]): Link[] {
  const ends: Point[][] = boxes.map(() => []);
  const curveOf = ({ source, target }: Arrow, bend: number) =>
    bowed(boxes[source] as Box, boxes[target] as Box, bend);

  function cost(arrow: Arrow, bend: number): number {
    const curve = curveOf(arrow, bend);
    const crowded = (q: number, end: Point) =>
      ends[q]?.some((other) => distance(end, other) < BETWEEN_ENDS);
    const sharesAnEnd = crowded(arrow.source, curve[0]) || crowded(arrow.target, curve[3]);
    const others = boxes.filter((_, q) => q !== arrow.source && q !== arrow.target);
    return 10 * statesHit(curve, others) + (sharesAnEnd ? 2 : 0) + (Math.abs(bend) > 50 ? 1 : 0);
  }

  /** A bend that was chosen by hand overrides the one that is given here. */
  function link(arrow: Arrow, automatic: number, side = Math.sign(automatic)): Link {
    const bend = arrow.bend ?? automatic;
    const curve = curveOf(arrow, bend);
    ends[arrow.source]?.push(curve[0]);
    ends[arrow.target]?.push(curve[3]);
    return { arrow, bend, curve, side: arrow.bend === undefined ? side : Math.sign(bend) };
  }

  // Pairs and short arrows have less freedom, so they choose first.
  const length = ({ source, target }: Arrow) =>
    distance(drawing.states[source] as Point, drawing.states[target] as Point);
  const arrows = drawing.arrows.toSorted((a, b) => length(a) - length(b) || byEnds(a, b));
  const reverse = ({ source, target }: Arrow) =>
    arrowAt(drawing, { source: target, target: source });
  const pairs = arrows.flatMap((there) => {
    const back = there.source < there.target && reverse(there);
    if (!back) return [];
    const shared = cheapest(BENDS, (x) => cost(there, SPREAD + x) + cost(back, SPREAD - x));
    return [link(there, SPREAD + shared, 1), link(back, SPREAD - shared, 1)];
  });
  const singles = arrows
    .filter((arrow) => !reverse(arrow))
    .map((arrow) =>
      link(
        arrow,
        cheapest(BENDS, (bend) => cost(arrow, bend)),
      ),
    );
  return [...pairs, ...singles].sort((a, b) => byEnds(a.arrow, b.arrow));
}

/** How many states a curve comes too near. One that it passes through counts as several. */
function statesHit(curve: Curve, states: Box[]): number {
  const bounds = around(curve.map((centre) => ({ centre, half: { x: CLEAR, y: CLEAR } })));
  const nearby = states.filter((box) => overlap(box, bounds));
  const points = nearby.length ? trail(curve) : [];
  let hits = 0;
  for (const box of nearby) {
    const gap = points.reduce((least, x) => Math.min(least, clearance(box, x.centre)), CLEAR);
    if (gap < CLEAR) hits += gap < 3 ? 4 : 1;
  }
  return hits;
}
