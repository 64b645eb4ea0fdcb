/** Draws DOT text as sanitised SVG, and highlights a diagram's states and arrows. */

import { all } from "./dom";
import { WorkerClient } from "./worker-client";

const graphviz = new WorkerClient("graphviz.js", "Graphviz");
const SECONDS = 10;
const SVG = "http://www.w3.org/2000/svg";
const SHAPES = new Set(["svg", "g", "ellipse", "path", "polygon", "text"]);
const GEOMETRY = /^(viewBox|class|transform|fill|[cr]?[xy]|d|points|text-anchor|font-size)$/;
/** How `draw` marks a lit state, and an arrow of a path. */
const COLOURED = '[fill="#ffd966"], [stroke-width]';

/** The diagram for some DOT text. */
export async function layOut(dot: string): Promise<SVGElement> {
  const text = await graphviz.ask(dot, SECONDS);
  const drawn = new DOMParser().parseFromString(text, "image/svg+xml").documentElement;
  const svg = shapesOf(drawn);
  svg.style.setProperty("--width", drawn.getAttribute("width"));
  return svg;
}

/** A copy with shapes and text only. Graphviz's name for each part is kept as `data-part`. */
function shapesOf(original: Element): SVGElement {
  const copy = document.createElementNS(SVG, original.localName);
  for (const { name, value } of original.attributes) {
    if (GEOMETRY.test(name)) copy.setAttribute(name, value);
  }
  if (original.localName === "text") copy.textContent = original.textContent;
  for (const child of original.children) {
    if (child.localName === "title") copy.dataset.part = child.textContent ?? "";
    else if (SHAPES.has(child.localName)) copy.append(shapesOf(child));
    if (child.matches(COLOURED)) copy.classList.add("lit");
  }
  return copy;
}

/** A diagram's states, in the order of their numbers. */
export function states(figure: Element): HTMLElement[] {
  const number = (state: HTMLElement) => Number(state.dataset.part?.slice(1));
  return all('.node[data-part^="n"]:not([data-part="none"])', figure).sort(
    (a, b) => number(a) - number(b),
  );
}

export function stateName(state: Element | undefined): string {
  return state?.textContent?.trim() ?? "";
}

/** Light just these states and arrows. */
export function light(figure: Element, lit: number[], arrows: [number, number][] = []): void {
  const parts = new Set([...lit.map((q) => `n${q}`), ...arrows.map(([q, r]) => `n${q}->n${r}`)]);
  for (const part of all("[data-part]", figure)) {
    part.classList.toggle("lit", parts.has(part.dataset.part ?? ""));
  }
  scrollSidewaysTo(states(figure)[lit.at(-1) ?? -1]);
}

/** Scroll a wide diagram to keep its lit states in view, without scrolling the page. */
function scrollSidewaysTo(state: Element | undefined): void {
  const drawing = state?.closest(".drawing");
  if (!state || !drawing) return;
  const [lamp, frame] = [state.getBoundingClientRect(), drawing.getBoundingClientRect()];
  if (lamp.left >= frame.left && lamp.right <= frame.right) return;
  drawing.scrollBy({ left: lamp.left - frame.left - frame.width / 2, behavior: "smooth" });
}
