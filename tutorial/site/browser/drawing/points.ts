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

export const ORIGIN: Point = { x: 0, y: 0 };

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
  if (!boxes.length) return { centre: ORIGIN, half: ORIGIN };
  let [left, top, right, bottom] = [Infinity, Infinity, -Infinity, -Infinity];
  for (const { centre, half } of boxes) {
    left = Math.min(left, centre.x - half.x);
    top = Math.min(top, centre.y - half.y);
    right = Math.max(right, centre.x + half.x);
    bottom = Math.max(bottom, centre.y + half.y);
  }
  const half = { x: (right - left) / 2, y: (bottom - top) / 2 };
  return { centre: { x: left + half.x, y: top + half.y }, half };
}
