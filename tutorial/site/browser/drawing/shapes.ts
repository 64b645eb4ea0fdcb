/** The shape of a state, which is a circle that stretches sideways to fit its name. */

import { LONGEST_NAME } from "./labels";
import type { Drawing, State } from "./model";
import { atAngle, type Box, type Point, plus, rounded } from "./points";

export const RADIUS = 24;
export const FONT = { family: "Helvetica, Arial, sans-serif", size: 16 };
/** A dragged state lines up with another that is this close to being level with it. */
const SNAP = 7;

const ruler = document.createElement("canvas").getContext("2d");
const widths = new Map<string, number>();
if (ruler) ruler.font = `${FONT.size}px ${FONT.family}`;

export function textWidth(text: string): number {
  const width = widths.get(text) ?? ruler?.measureText(text).width ?? 0;
  widths.set(text, width);
  return width;
}

/** A name or a label, cut short if a file or a table has made it too long to draw. */
export function shortened(text: string): string {
  const characters = [...text];
  return characters.length > LONGEST_NAME ? `${characters.slice(0, LONGEST_NAME).join("")}…` : text;
}

export function boxOf(state: State): Box {
  const x = Math.max(RADIUS, Math.round(textWidth(shortened(state.name)) / 2 + 11));
  return { centre: state, half: { x, y: RADIUS } };
}

/** How far a point is outside a state's rim. It is negative inside. */
export function clearance({ centre, half }: Box, { x, y }: Point): number {
  const across = Math.max(0, Math.abs(x - centre.x) - (half.x - RADIUS));
  return Math.sqrt(across ** 2 + (y - centre.y) ** 2) - RADIUS;
}

/** The point of a state's rim that faces in a direction. */
export function rim({ centre, half }: Box, way: Point): Point {
  const along = Math.abs(way.x) > 0.6 ? Math.sign(way.x) * (half.x - RADIUS) : 0;
  return plus({ x: centre.x + along, y: centre.y }, way, RADIUS);
}

/** The state nearest to a point, if the point is within `reach` of its rim. */
export function stateAt({ states }: Drawing, point: Point, reach: number): number | undefined {
  const gaps = states.map((state) => clearance(boxOf(state), point));
  const least = Math.min(...gaps);
  return least <= reach ? gaps.indexOf(least) : undefined;
}

/** The point, moved a little if that puts it in the same row or column as a state. */
export function snapped(point: Point, states: readonly State[]): Point {
  const near = (axis: "x" | "y") =>
    states.find((state) => Math.abs(state[axis] - point[axis]) <= SNAP)?.[axis] ?? point[axis];
  return rounded({ x: near("x"), y: near("y") });
}

/** Whether a state at this point would be at least `gap` away from all of `states`. */
export function hasRoom(point: Point, states: readonly State[], gap: number): boolean {
  return states.every((state) => clearance(boxOf(state), point) >= RADIUS + gap);
}

/** The nearest point to this one that has room for a state. */
export function freePlace(point: Point, states: readonly State[], gap: number): Point {
  for (let radius = 0; ; radius += 10) {
    const ring = [0, 90, 180, 270, 45, 135, 225, 315].map((a) => plus(point, atAngle(a), radius));
    const free = ring.find((p) => hasRoom(p, states, gap));
    if (free) return rounded(free);
  }
}
