/** The board on the screen: the drawing, with its selection, its handles and its lit lamps. */

import { h, svg } from "../dom";
import type { Board, Change } from "./board";
import { Camera } from "./camera";
import { bowed, leaving, loop, straight } from "./curves";
import { type Route, type Scene, sceneOf } from "./geometry";
import { describe } from "./labels";
import { arrowAt, BLANK, type Drawing, type Ends, type Part, samePart } from "./model";
import { around, atAngle, type Box, type Point, plus } from "./points";
import { arrowShapes, layer, outline, render } from "./render";
import { rim } from "./shapes";

/** What can be dragged besides a state or an arrow: a new arrow, or one end of an old one. */
export type Handle = "connect" | keyof Ends;

export class Canvas {
  private readonly groups = layer();
  private readonly foreground = svg("g", { class: "foreground" });
  readonly svg = svg(
    "svg",
    { role: "group", "aria-label": "States and arrows" },
    this.groups,
    this.foreground,
  );
  readonly camera = new Camera(this.svg);
  readonly element = h(
    "div",
    { class: "canvas", tabindex: "0", role: "application", "aria-label": "Drawing of the machine" },
    this.svg,
  );
  private scene: Scene = sceneOf(BLANK);
  /** The part that each group shows. */
  private parts: Part[] = [];
  /** The name and place of each state, as they were last drawn. */
  private drawn = new Set<string>();

  constructor(private readonly board: Board) {
    board.watch((change) => this.update(change));
    new ResizeObserver(() => this.fit()).observe(this.element);
  }

  /** The state or arrow that an element belongs to, and the handle, if it is one. */
  hit(element: Element): { part?: Part; handle?: Handle } {
    const index = [...this.groups.children].findIndex((group) => group.contains(element));
    const handle = element.closest<SVGElement>("[data-handle]")?.dataset.handle as Handle;
    return {
      part: this.foreground.contains(element) ? this.board.selected : this.parts[index],
      handle,
    };
  }

  routeOf(ends: Ends): Route | undefined {
    return this.scene.routes.find(({ arrow }) => samePart(arrow, ends));
  }

  fit(): void {
    this.camera.fit(this.bounds());
  }

  /** Bring a part into view, or else the whole drawing. */
  reveal(part?: Part): void {
    const box =
      typeof part === "object" ? this.routeOf(part)?.label : this.scene.nodes[part ?? -1]?.box;
    const room = box && { centre: box.centre, half: plus(box.half, { x: 30, y: 30 }) };
    this.camera.reveal(room ?? this.bounds());
  }

  /** The whole drawing, with a strip below it for the buttons that lie over the sheet. */
  private bounds(): Box {
    const { centre, half } = around(this.scene.taken);
    const strip = { x: 0, y: 16 };
    return { centre: plus(centre, strip), half: plus(half, strip) };
  }

  private update(change: Change): void {
    const drawing = this.shownDrawing();
    this.scene = sceneOf(drawing);
    const rendered = render(this.scene);
    for (const [group, part] of rendered) this.decorate(group, part, drawing);
    this.parts = rendered.map(([, part]) => part);
    const groups = rendered.map(([group]) => group);
    patch(this.groups, groups);
    patch(this.foreground, [
      svg("g", { class: "sketch" }, ...this.sketch()),
      ...this.endsOfSelected(),
    ]);

    const drawn = drawing.states.map(({ name, x, y }) => `${name} ${x} ${y}`);
    if (change === "replaced") {
      // The view stays still, unless this is mostly a new picture.
      const kept = drawn.filter((state) => this.drawn.has(state)).length;
      if (2 * kept < drawn.length || this.board.text.version.kind === "regex") this.fit();
      else this.reveal();
    }
    this.drawn = new Set(drawn);
  }

  /** The drawing, with any drag that is under way, and any arrow that is waiting for its symbols. */
  private shownDrawing(): Drawing {
    const { selected, dragged, drawing } = this.board;
    if (typeof selected !== "object" || arrowAt(drawing, selected)) return dragged ?? drawing;
    return { ...drawing, arrows: [...drawing.arrows, { ...selected, symbols: [] }] };
  }

  private decorate(group: SVGElement, part: Part, drawing: Drawing): void {
    const { selected, aim, steps, editable } = this.board;
    group.setAttribute("role", "img");
    group.setAttribute("aria-label", describe(drawing, part));
    group.classList.toggle("selected", samePart(part, selected));
    if (typeof part === "number") {
      const box = this.boxAt(part);
      group.classList.toggle("lit", Boolean(steps.at(-1)?.lit.includes(part)));
      group.classList.toggle("inviting", !drawing.arrows.length && selected === undefined);
      group.classList.toggle("aimed", aim?.target === part);
      // The handle lies under the state, which can then be grabbed however small it is drawn.
      if (editable && !aim) group.prepend(handle("connect", rim(box, atAngle(-40))));
      group.prepend(outline(box, -5, { class: "halo" }));
      return;
    }
    const isTaken = ({ arrows }: (typeof steps)[number]) =>
      arrows.some(([source, target]) => samePart(part, { source, target }));
    group.classList.toggle("lit", steps.slice(-1).some(isTaken));
    group.classList.toggle("taken", steps.some(isTaken));
    group.classList.toggle("unlabelled", !arrowAt(this.board.drawing, part));
    const d = group.querySelector(".line")?.getAttribute("d") ?? "";
    group.prepend(svg("path", { class: "reach", d }));
  }

  /** A loop's ends have no handles, since they would cover the handle of its state. */
  private endsOfSelected(): SVGElement[] {
    const { selected } = this.board;
    if (typeof selected !== "object" || selected.source === selected.target) return [];
    const curve = this.routeOf(selected)?.curve;
    return curve ? [handle("source", curve[0]), handle("target", curve[3])] : [];
  }

  /** The arrow that is being drawn. */
  private sketch(): SVGElement[] {
    const { source, target } = this.board.aim ?? {};
    if (source === undefined || target === undefined) return [];
    const from = this.boxAt(source);
    if (typeof target === "object") return arrowShapes(straight(leaving(from, target), target));
    return arrowShapes(source === target ? loop(from, 270) : bowed(from, this.boxAt(target), 0));
  }

  private boxAt(q: number): Box {
    return this.scene.nodes[q]?.box as Box;
  }
}

/** Give an element these children, but keep those that are the same, so that a drag is quick. */
function patch(parent: Element, children: Element[]): void {
  const old = [...parent.children];
  children.forEach((child, i) => {
    if (!old[i]) parent.append(child);
    else if (!old[i].isEqualNode(child)) old[i].replaceWith(child);
  });
  for (const extra of old.slice(children.length)) extra.remove();
}

/** A handle keeps its size on the screen however far the drawing is zoomed: see drawing.css. */
function handle(kind: Handle, { x, y }: Point): SVGElement {
  const icon = kind === "connect" ? [svg("path", { d: "M-4 4L4 -4M-2 -4H4V2" })] : [];
  const knob = svg("g", {}, svg("circle", { r: kind === "connect" ? 10 : 5 }), ...icon);
  return svg("g", { "data-handle": kind, transform: `translate(${x} ${y})` }, knob);
}
