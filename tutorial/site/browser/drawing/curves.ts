/** The curves that arrows follow. */

import {
  atAngle,
  type Box,
  between,
  direction,
  distance,
  leftOf,
  type Point,
  plus,
} from "./points";
import { clearance, rim } from "./shapes";

/** A cubic Bézier curve, from the rim of one state to the tip of an arrow. */
export type Curve = readonly [Point, Point, Point, Point];

const LINE: Point = { x: 4, y: 4 };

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

export function along([a, b, c, d]: Curve, t: number): Point {
  const s = 1 - t;
  return {
    x: s * s * (s * a.x + 3 * t * b.x) + t * t * (3 * s * c.x + t * d.x),
    y: s * s * (s * a.y + 3 * t * b.y) + t * t * (3 * s * c.y + t * d.y),
  };
}

/** Small boxes at intervals along a curve, which stand for the room that it takes. */
export function trail(curve: Curve): Box[] {
  const [a, b, c, d] = curve;
  const length = distance(a, b) + distance(b, c) + distance(c, d);
  const steps = Math.min(40, Math.ceil(length / 14) + 1);
  const boxes = [];
  for (let i = 0; i <= steps; i++) boxes.push({ centre: along(curve, i / steps), half: LINE });
  return boxes;
}
