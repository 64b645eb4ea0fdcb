/**
 * Works out where a drawing's arrows and labels go. Arrows bend round the states in their way.
 * Then the start marks, the loops and the labels each take the place that is least crowded.
 */

import { writeLabel } from "./labels";
import { type Arrow, arrowAt, type Drawing, type State } from "./model";
import {
  atAngle,
  type Box,
  between,
  direction,
  distance,
  leftOf,
  overlap,
  type Point,
  plus,
} from "./points";
import { boxOf, clearance, rim, shortened, textWidth } from "./shapes";

/** A cubic Bézier curve, from the rim of one state to the tip of an arrow. */
export type Curve = readonly [Point, Point, Point, Point];

export interface Route {
  arrow: Arrow;
  curve: Curve;
  /** As for an arrow's `bend`, whether it was chosen by hand or not. */
  bend: number;
  label: Box & { text: string };
}

export interface Scene {
  nodes: { state: State; box: Box; entrance?: Curve }[];
  routes: Route[];
  /** The room that is taken by everything above. */
  taken: Box[];
}

const ONE_WAY_BENDS = [0, 28, -28, 46, -46, 70, -70, 100, -100];
const TWO_WAY_BENDS = [20, 34, 50, 72, 100];
const LOOP_ANGLES = [270, 90, 315, 225, 45, 135, 0, 180];
const ENTRANCE_ANGLES = [180, 225, 135, 270, 90];
const LABEL_PLACES = [0.5, 0.38, 0.62, 0.26, 0.74];
const LINE: Point = { x: 4, y: 4 };

export function sceneOf(drawing: Drawing): Scene {
  const boxes = drawing.states.map(boxOf);
  const taken = [...boxes];
  const crowding = (wanted: Box[]) =>
    wanted.reduce((sum, box) => sum + taken.filter((other) => overlap(box, other)).length, 0);
  const boxAt = (q: number) => boxes[q] as Box;

  const links = drawing.arrows
    .filter(({ source, target }) => source !== target)
    .map((arrow) => {
      const [from, to] = [boxAt(arrow.source), boxAt(arrow.target)];
      const isTwoWay = arrowAt(drawing, { source: arrow.target, target: arrow.source });
      const bend = arrow.bend ?? clearestBend(from, to, boxes, Boolean(isTwoWay));
      const curve = bowed(from, to, bend);
      taken.push(...trail(curve));
      return { arrow, bend, curve };
    });

  const nodes = drawing.states.map((state, q) => {
    const box = boxAt(q);
    if (!state.start) return { state, box };
    const options = ENTRANCE_ANGLES.map((angle) => entranceTo(box, angle));
    const entrance = cheapest(options, (curve) => crowding(trail(curve).slice(0, -1)));
    taken.push(...trail(entrance));
    return { state, box, entrance };
  });

  const loops = drawing.arrows
    .filter(({ source, target }) => source === target)
    .map((arrow) => {
      const options = (arrow.bend === undefined ? LOOP_ANGLES : [arrow.bend]).map((bend) => {
        const curve = loop(boxAt(arrow.source), bend);
        return { arrow, bend, curve, label: labelBeside(arrow, along(curve, 0.5), atAngle(bend)) };
      });
      const room = ({ curve }: Route) => ({ centre: along(curve, 0.5), half: { x: 20, y: 20 } });
      const route = cheapest(options, (option) => crowding([room(option), option.label]));
      taken.push(...trail(route.curve), route.label);
      return route;
    });

  const labelled = links.map((link) => {
    const label = cheapest(labelsAlong(link.arrow, link.curve, link.bend), (x) => crowding([x]));
    taken.push(label);
    return { ...link, label };
  });
  return { nodes, routes: [...labelled, ...loops], taken };
}

/** The arrow between two states whose middle is `bend` pixels to the left of the straight line. */
export function bowed(from: Box, to: Box, bend: number): Curve {
  const [a, b] = [from.centre, to.centre];
  const control = plus(between(a, b), leftOf(direction(a, b)), 2 * bend);
  const [start, end] = [leaving(from, control), leaving(to, control)];
  const pull = bend ? control : between(start, end);
  return [start, between(start, pull, 2 / 3), between(end, pull, 2 / 3), end];
}

export function loop(box: Box, angle: number): Curve {
  const [out, back] = [atAngle(angle - 26), atAngle(angle + 26)];
  const centre = plus(rim(box, atAngle(angle)), atAngle(angle), -box.half.y);
  const [start, end] = [out, back].map((way) => leaving(box, plus(centre, way, 99), centre));
  return [start as Point, plus(centre, out, 76), plus(centre, back, 76), end as Point];
}

export function straight(start: Point, end: Point): Curve {
  return [start, between(start, end, 1 / 3), between(start, end, 2 / 3), end];
}

/** Where the line from a point inside a state towards another point crosses the state's rim. */
export function leaving(box: Box, towards: Point, inside = box.centre): Point {
  const way = direction(inside, towards);
  let point = inside;
  // A step as long as the distance to the rim never passes it, and the steps soon become tiny.
  for (let i = 0; i < 30 && clearance(box, point) < -0.2; i++) {
    point = plus(point, way, -clearance(box, point));
  }
  return point;
}

function along([a, b, c, d]: Curve, t: number): Point {
  const middle = between(b, c, t);
  return between(between(between(a, b, t), middle, t), between(middle, between(c, d, t), t), t);
}

function entranceTo(box: Box, angle: number): Curve {
  const tip = rim(box, atAngle(angle));
  return straight(plus(tip, atAngle(angle), 32), tip);
}

function clearestBend(from: Box, to: Box, boxes: Box[], isTwoWay: boolean): number {
  const middle = between(from.centre, to.centre);
  const reach = distance(from.centre, middle) + 100;
  const nearby = boxes.filter(
    (box) => box !== from && box !== to && clearance(box, middle) < reach,
  );
  return cheapest(isTwoWay ? TWO_WAY_BENDS : ONE_WAY_BENDS, (bend) => {
    const points = trail(bowed(from, to, bend));
    return nearby.filter((box) => points.some(({ centre }) => clearance(box, centre) < 12)).length;
  });
}

/** Small boxes at intervals along a curve, which stand for the room that it takes. */
function trail(curve: Curve): Box[] {
  const [a, b, c, d] = curve;
  const length = distance(a, b) + distance(b, c) + distance(c, d);
  const steps = Math.min(40, Math.ceil(length / 14) + 1);
  return Array.from({ length: steps + 1 }, (_, i) => ({
    centre: along(curve, i / steps),
    half: LINE,
  }));
}

/** The places for an arrow's label, the best first: in the middle, and outside the bend. */
function labelsAlong(arrow: Arrow, curve: Curve, bend: number): Route["label"][] {
  const left = leftOf(direction(curve[0], curve[3]));
  const outside = Math.sign(bend) || (left.y > 0 ? -1 : 1);
  return [outside, -outside].flatMap((side) =>
    LABEL_PLACES.map((t) => {
      const { x, y } = leftOf(direction(along(curve, t), along(curve, t + 0.01)));
      return labelBeside(arrow, along(curve, t), { x: side * x, y: side * y });
    }),
  );
}

function labelBeside({ symbols }: Arrow, point: Point, away: Point): Route["label"] {
  const text = shortened(writeLabel(symbols)) || "?";
  const half = { x: textWidth(text) / 2, y: 7 };
  const gap = Math.abs(away.x) * half.x + Math.abs(away.y) * half.y + 6;
  return { text, half, centre: plus(point, away, gap) };
}

/** The first option that costs nothing, or else the first of those that cost the least. */
function cheapest<T>(options: T[], cost: (option: T) => number): T {
  let [best, least] = [options[0] as T, Infinity];
  for (const option of options) {
    const price = cost(option);
    if (price < least) [best, least] = [option, price];
    if (least === 0) break;
  }
  return best;
}
