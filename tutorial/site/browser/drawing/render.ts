/**
 * Turns a scene into SVG. The shapes carry their own colours, so that a saved picture stands alone.
 * In the page, styles/drawing.css overrides those with the theme's.
 */

import { type Attributes, svg } from "../dom";
import type { Curve } from "./curves";
import { type Route, type Scene, sceneOf } from "./geometry";
import type { Drawing, Part } from "./model";
import { around, type Box, direction, leftOf, type Point, plus } from "./points";
import { FONT, shortened } from "./shapes";

const INK = "#1b1f24";
const HEAD = 11;

/** A group of shapes for each arrow and then each state, with the part that it shows. */
export function render({ routes, nodes }: Scene): [SVGElement, Part][] {
  return [
    ...routes.map((route): [SVGElement, Part] => [arrowGroup(route), route.arrow]),
    ...nodes.map((node, q): [SVGElement, Part] => [stateGroup(node), q]),
  ];
}

/** The element that holds the groups, and gives them their font. */
export function layer(...groups: SVGElement[]): SVGElement {
  const font = { "font-family": FONT.family, "font-size": FONT.size, "text-anchor": "middle" };
  return svg("g", { ...font, fill: INK, "stroke-width": 1.5 }, ...groups);
}

/** The text of an SVG file that shows a drawing, black on white. */
export function picture(drawing: Drawing): string {
  const scene = sceneOf(drawing);
  const { centre, half } = around(scene.taken);
  const [width, height] = [Math.ceil(2 * half.x) + 24, Math.ceil(2 * half.y) + 24];
  const [x, y] = [Math.round(centre.x - width / 2), Math.round(centre.y - height / 2)];
  const paper = svg("rect", { x, y, width, height, fill: "#fff" });
  const viewBox = `${x} ${y} ${width} ${height}`;
  const root = svg(
    "svg",
    { width, height, viewBox },
    paper,
    layer(...render(scene).map(([group]) => group)),
  );
  return new XMLSerializer().serializeToString(root);
}

/** A line and its arrowhead. */
export function arrowShapes([start, first, second, tip]: Curve): SVGElement[] {
  const way = direction(second, tip);
  const base = plus(tip, way, -HEAD);
  const [left, right] = [plus(base, leftOf(way), 4.5), plus(base, leftOf(way), -4.5)];
  const notch = plus(tip, way, 2.5 - HEAD);
  const line = `M${xy(start)}C${xy(first, second, notch)}`;
  return [
    svg("path", { class: "line", d: line, fill: "none", stroke: INK }),
    svg("path", { class: "head", d: `M${xy(tip, left, notch, right)}z` }),
  ];
}

/** A state's outline, drawn `inset` pixels inside its rim. */
export function outline({ centre, half }: Box, inset: number, attributes: Attributes): SVGElement {
  const [width, height] = [2 * (half.x - inset), 2 * (half.y - inset)];
  const corner = { x: centre.x - width / 2, y: centre.y - height / 2 };
  return svg("rect", { ...corner, width, height, rx: height / 2, ...attributes });
}

function arrowGroup({ curve, label }: Route): SVGElement {
  return svg("g", { class: "arrow" }, ...arrowShapes(curve), text(label.text, label.centre));
}

function stateGroup({ state, box, entrance }: Scene["nodes"][number]): SVGElement {
  return svg(
    "g",
    { class: "state" },
    ...(entrance ? arrowShapes(entrance) : []),
    outline(box, 0, { class: "disc", fill: "#fff", stroke: INK }),
    ...(state.final ? [outline(box, 4, { class: "ring", fill: "none", stroke: INK })] : []),
    text(shortened(state.name), state),
  );
}

function text(content: string, { x, y }: Point): SVGElement {
  return svg("text", { x, y: y + FONT.size / 3 }, content);
}

function xy(...points: Point[]): string {
  return points.map(({ x, y }) => `${x.toFixed(1)} ${y.toFixed(1)}`).join(" ");
}
