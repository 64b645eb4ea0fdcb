/** Which part of the endless sheet is in view, and how large it is. */

import { type Box, ORIGIN, type Point, plus } from "./points";

const [SMALLEST, LARGEST] = [0.15, 2.5];
const MARGIN = 14;

export class Camera {
  centre = ORIGIN;
  scale = 1;

  constructor(private readonly frame: SVGElement) {}

  /** The point of the drawing that is under a point of the window. */
  pointAt({ x, y }: Point): Point {
    const { left, top, width, height } = this.frame.getBoundingClientRect();
    const fromCentre = { x: x - left - width / 2, y: y - top - height / 2 };
    return plus(this.centre, fromCentre, 1 / this.scale);
  }

  /** Move so that a point of the drawing is under a point of the window, at some scale. */
  hold(point: Point, under: Point, scale = this.scale): void {
    this.scale = clamp(scale, SMALLEST, LARGEST);
    this.look(plus(this.centre, plus(point, this.pointAt(under), -1)));
  }

  zoom(factor: number): void {
    this.look(this.centre, this.scale * factor);
  }

  /** Show all of a box, at no more than its natural size. */
  fit({ centre, half }: Box): void {
    const room = this.room();
    this.look(centre, Math.min(1, room.x / half.x, room.y / half.y));
  }

  /** Move as little as will bring a box into view, and zoom out only if it does not fit. */
  reveal({ centre, half }: Box): void {
    const room = this.room();
    const scale = Math.min(this.scale, room.x / half.x, room.y / half.y);
    const nearest = (axis: "x" | "y") => {
      const slack = room[axis] / scale - half[axis];
      return clamp(this.centre[axis], centre[axis] - slack, centre[axis] + slack);
    };
    this.look({ x: nearest("x"), y: nearest("y") }, scale);
  }

  look(centre = this.centre, scale = this.scale): void {
    [this.centre, this.scale] = [centre, clamp(scale, SMALLEST, LARGEST)];
    const { width, height } = this.frame.getBoundingClientRect();
    const size = { x: width / this.scale, y: height / this.scale };
    const { x, y } = plus(centre, size, -0.5);
    this.frame.setAttribute("viewBox", `${x} ${y} ${size.x} ${size.y}`);
    this.frame.style.setProperty("--pixel", String(1 / this.scale));
  }

  /** Half of the width and height that a drawing may fill, in the window's pixels. */
  private room(): Point {
    const { width, height } = this.frame.getBoundingClientRect();
    return { x: Math.max(1, width / 2 - MARGIN), y: Math.max(1, height / 2 - MARGIN) };
  }
}

function clamp(value: number, least: number, most: number): number {
  return Math.max(least, Math.min(value, most));
}
