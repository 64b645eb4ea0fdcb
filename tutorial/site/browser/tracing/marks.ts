/**
 * Draws variables on a machine's picture. A single state is ringed and labelled with the variable's
 * name. Each set has a style of its own, and the styles differ in shape as well as in colour.
 */

import { states } from "../diagram";
import { all, svg } from "../dom";
import type { Lit } from "./trace";

export const SET_STYLES = ["fill", "halo", "triangle", "square", "diamond"] as const;
export type Style = (typeof SET_STYLES)[number] | "ring" | "path";

export interface Mark {
  name: string;
  lit: Lit;
  style: Style;
}

type Outline = Record<"cx" | "cy" | "rx" | "ry", number>;

/** Where around a state each style puts its badge or its numbers, in degrees from the right. */
const ANGLES = { fill: 110, halo: 70, triangle: -35, square: 215, diamond: 145, ring: 0, path: 0 };
const BADGES: Partial<Record<Style, string>> = {
  triangle: "m0 -7 l7 12 h-14 z",
  square: "m-5 -5 h10 v10 h-10 z",
  diamond: "m0 -7 l7 7 l-7 7 l-7 -7 z",
};

/** Show just these marks on a diagram. */
export function drawMarks(figure: HTMLElement, marks: Mark[]): void {
  const nodes = states(figure);
  const layer = svg("g", { class: "trace-marks" });
  const [lit, ringed] = [new Set<Element | undefined>(), new Map<number, string[]>()];
  for (const { name, lit: value, style } of marks) {
    if (value.kind === "arrow" || value.kind === "arrows") {
      for (const [q, r] of value.groups) layer.append(...overArrow(figure, `n${q}->n${r}`, style));
      continue;
    }
    for (const q of new Set(value.groups.flat())) {
      const outline = outlineOf(nodes[q]);
      if (style === "ring") ringed.set(q, [...(ringed.get(q) ?? []), name]);
      else if (style === "fill") lit.add(nodes[q]);
      else layer.append(shape(style, outline));
      if (value.kind !== "superstates" || value.groups.length < 2) continue;
      const numbers = value.groups.map((group, n) => (group.includes(q) ? circled(n) : ""));
      layer.append(label(numbers.join(""), style, around(outline, ANGLES[style], 15)));
    }
  }
  for (const [q, names] of ringed) {
    const outline = outlineOf(nodes[q]);
    layer.prepend(shape("ring", outline));
    layer.append(label([...new Set(names)].join(", "), "ring", around(outline, -90, 14)));
  }
  for (const node of nodes) node.classList.toggle("lit", lit.has(node));
  figure.querySelector(".trace-marks")?.remove();
  figure.querySelector(".graph")?.append(layer);
}

/** A small picture of a mark, for the legend. With no style, it is a state that is not marked. */
export function swatch(kind: Lit["kind"], style: Style | undefined): SVGElement {
  const picture = svg("svg", {
    viewBox: "-19 -19 38 38",
    class: "trace-marks",
    "aria-hidden": "true",
  });
  const outline = { cx: 0, cy: 0, rx: 10, ry: 10 };
  if (kind.startsWith("arrow")) {
    const d = "M-15 0 H14 m-8 -7 l8 7 l-8 7";
    picture.append(svg("path", { d, class: style ? `arrow ${style}` : "plain" }));
  } else {
    picture.append(svg("ellipse", { ...outline, class: style === "fill" ? "filled" : "plain" }));
    if (style && style !== "fill") picture.append(shape(style, outline));
  }
  return picture;
}

/** The number by which a superstate is known, both on the picture and in the legend. */
export function circled(index: number): string {
  return index < 20 ? String.fromCodePoint(0x2460 + index) : `(${index + 1})`;
}

function shape(style: Style, outline: Outline): SVGElement {
  if (BADGES[style]) {
    const { x, y } = around(outline, ANGLES[style], 1);
    return svg("path", { class: `badge ${style}`, d: `M${x} ${y} ${BADGES[style]}` });
  }
  const gap = style === "ring" ? 2 : 6;
  return svg("ellipse", { ...outline, rx: outline.rx + gap, ry: outline.ry + gap, class: style });
}

function overArrow(figure: HTMLElement, part: string, style: Style): SVGElement[] {
  return all(`[data-part="${part}"] path`, figure).map((line) =>
    svg("path", { d: line.getAttribute("d") ?? "", class: `arrow ${style}` }),
  );
}

function label(text: string, style: Style, at: { x: number; y: number }): SVGElement {
  const element = svg("text", { ...at, class: style });
  element.textContent = text;
  return element;
}

/** A final state has two ellipses, and the second is the outer one. */
function outlineOf(node: Element | undefined): Outline {
  const ellipse = node?.querySelector("ellipse:last-of-type");
  const size = (name: string) => Number(ellipse?.getAttribute(name));
  return { cx: size("cx"), cy: size("cy"), rx: size("rx"), ry: size("ry") };
}

function around({ cx, cy, rx, ry }: Outline, degrees: number, gap: number) {
  const angle = (degrees * Math.PI) / 180;
  return { x: cx + (rx + gap) * Math.cos(angle), y: cy + (ry + gap) * Math.sin(angle) };
}
