/** A worksheet's pictures. A note names states and arrows, and they are lit wherever they are. */

import { layOut, light, stateName, states } from "../diagram";
import { all, h } from "../dom";
import type { Diagram, Note } from "./types";

/** Every picture that has been laid out, by its DOT text. */
const drawn = new Map<string, Element>();

/** Use pictures that came with the page, instead of laying these diagrams out again. */
export function useDrawn(diagrams: Diagram[], svgs: Element[]): void {
  diagrams.forEach(({ dot }, n) => {
    if (svgs[n]) drawn.set(dot, svgs[n]);
  });
}

export class Pictures {
  readonly element = h("div", { class: "pictures" });
  private wanted = "";
  private note: Note | undefined;
  private picked: string[] = [];

  constructor(onTap?: (state: string) => void) {
    if (!onTap) return;
    this.element.addEventListener("mousedown", (event) => event.preventDefault()); // Keep the focus.
    this.element.addEventListener("click", ({ target }) => {
      const state = target instanceof Element && target.closest(".node");
      if (state) onTap(stateName(state));
    });
  }

  /** Show these diagrams, with the note's parts lit and a ring around each picked state. */
  async show(diagrams: Diagram[], note?: Note, picked: string[] = []): Promise<void> {
    [this.note, this.picked] = [note, picked];
    const wanted = JSON.stringify(diagrams);
    if (wanted !== this.wanted) {
      this.wanted = wanted;
      this.element.ariaBusy = "true";
      const figures = await Promise.all(diagrams.map(figure)).catch((error: Error) => error);
      if (wanted !== this.wanted) return;
      this.element.ariaBusy = null;
      if (figures instanceof Error) {
        this.wanted = ""; // The next call tries again.
        this.element.replaceChildren(h("p", { class: "sentence bad" }, figures.message));
      } else this.element.replaceChildren(...figures);
    }
    for (const shown of all("figure", this.element)) this.mark(shown);
  }

  private mark(shown: HTMLElement): void {
    const nodes = states(shown);
    const number = (name: string) => nodes.findIndex((node) => stateName(node) === name);
    const lit = (this.note?.states ?? []).map(number).filter((q) => q >= 0);
    const arrows = this.note?.arrows.map(([p, q]): [number, number] => [number(p), number(q)]);
    light(shown, lit, arrows);
    for (const node of nodes) {
      node.classList.toggle("picked", this.picked.includes(stateName(node)));
    }
  }
}

async function figure({ caption, dot, description }: Diagram): Promise<HTMLElement> {
  const svg = drawn.get(dot) ?? (await layOut(dot));
  drawn.set(dot, svg);
  const described = { role: "img", "aria-label": `${caption}. ${description}`, tabindex: "0" };
  const drawing = h("div", { class: "drawing", ...described }, svg.cloneNode(true));
  return h("figure", {}, h("figcaption", {}, caption), drawing);
}
