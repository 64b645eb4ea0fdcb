/** Points in the plane, which also serve as vectors. y grows downwards. */

export interface Point {
  readonly x: number;
  readonly y: number;
}

/** A rectangle, by its centre and half of its width and height. */
export interface Box {
  readonly centre: Point;
  readonly half: Point;
}

export function plus(a: Point, b: Point, times = 1): Point {
  return { x: a.x + times * b.x, y: a.y + times * b.y };
}

export function distance(a: Point, b: Point): number {
  return Math.sqrt((a.x - b.x) ** 2 + (a.y - b.y) ** 2);
}

/** The point that is a fraction `t` of the way from `a` to `b`. */
export function between(a: Point, b: Point, t = 0.5): Point {
  return { x: a.x + t * (b.x - a.x), y: a.y + t * (b.y - a.y) };
}

/** The vector of length 1 that points from `a` towards `b`. */
export function direction(a: Point, b: Point): Point {
  const length = distance(a, b);
  return length ? { x: (b.x - a.x) / length, y: (b.y - a.y) / length } : { x: 1, y: 0 };
}

/** The vector of length 1 at an angle, which is clockwise from the right. */
export function atAngle(degrees: number): Point {
  return { x: Math.cos((degrees * Math.PI) / 180), y: Math.sin((degrees * Math.PI) / 180) };
}

export function angleOf({ x, y }: Point): number {
  return (Math.atan2(y, x) * 180) / Math.PI;
}

export function leftOf({ x, y }: Point): Point {
  return { x: y, y: -x };
}

export function rounded({ x, y }: Point): Point {
  return { x: Math.round(x), y: Math.round(y) };
}

export function overlap(a: Box, b: Box): boolean {
  return (
    Math.abs(a.centre.x - b.centre.x) < a.half.x + b.half.x &&
    Math.abs(a.centre.y - b.centre.y) < a.half.y + b.half.y
  );
}

/** The smallest box that holds all of these. */
export function around(boxes: Box[]): Box {
  const corners = boxes.flatMap(({ centre, half }) => [plus(centre, half), plus(centre, half, -1)]);
  const extreme = (pick: typeof Math.min) =>
    corners.reduce((a, b) => ({ x: pick(a.x, b.x), y: pick(a.y, b.y) }), corners[0] ?? ORIGIN);
  const centre = between(extreme(Math.min), extreme(Math.max));
  return { centre, half: plus(extreme(Math.max), centre, -1) };
}

export const ORIGIN: Point = { x: 0, y: 0 };
