/** Plays a recorded trace. All that a step needs is here already, so it waits for nothing. */

import { button, h } from "../dom";
import { render } from "../result-blocks";
import { listingLines } from "./listing";
import { drawMarks } from "./marks";
import { pick, type Step, type Trace } from "./trace";
import { Variables } from "./variables";

const MILLISECONDS_A_STEP = 700;

export class Viewer {
  readonly element: HTMLElement;
  private readonly slider = h("input", { type: "range", min: "1", "aria-label": "Step" });
  private readonly counter = h("span", { class: "counter", "aria-hidden": "true" });
  private readonly code = h("div", { class: "listing highlight", tabindex: "0", role: "group" });
  private readonly says = h("p", { class: "says", "aria-live": "polite", "aria-atomic": "true" });
  private readonly ending = h("div", { class: "ending", "aria-live": "polite" });
  private readonly stage = h("div", { class: "trace-pictures" });
  private readonly printed = h("pre", { tabindex: "0" });
  private readonly output = h("figure", {}, h("figcaption", {}, "printed so far"), this.printed);
  private readonly variables: Variables;
  private readonly play = button("Play", () => this.togglePlaying(), { class: "play" });
  private readonly backward: HTMLElement[];
  private readonly forward: HTMLElement[];
  private readonly next: HTMLElement;
  private at = 0;
  private timer: number | undefined;

  /** Lay out all the pictures, and then make the viewer. */
  static async of(trace: Trace): Promise<Viewer> {
    const diagram = (dot: string) => ({ kind: "diagram", caption: "", dot, lamps: null }) as const;
    const figures = await render(trace.pictures.map(diagram));
    return new Viewer(trace, figures, await render(trace.outcome));
  }

  private constructor(
    private readonly trace: Trace,
    private readonly figures: HTMLElement[],
    private readonly outcome: HTMLElement[],
  ) {
    const control = (text: string, title: string, to: () => number, attributes = {}) =>
      button(text, () => this.go(to()), { title, ...attributes });
    const arrow = (text: string, name: string, key: string, to: () => number) =>
      control(text, `${name} (${key})`, to, { "aria-label": name, class: "arrow" });
    this.next = arrow("›", "Next step", "→", () => this.at + 1);
    this.next.classList.add("primary");
    this.backward = [
      arrow("«", "First step", "Home", () => 0),
      arrow("‹", "Previous step", "←", () => this.at - 1),
    ];
    this.forward = [
      this.next,
      arrow("»", "Last step", "End", () => Infinity),
      control("Over", "The next step here, skipping any calls (Shift+→)", () => this.over()),
      control("Out", "Skip to the end of this call", () => this.out()),
    ];
    this.slider.max = String(trace.steps.length);
    this.slider.addEventListener("input", () => this.go(this.slider.valueAsNumber - 1));
    this.variables = new Variables(trace, () => this.show(this.at));

    const lengths = trace.listings.map(
      ({ text, hidden }) => text.split("\n").length - hidden.length,
    );
    this.code.style.setProperty("--lines", String(Math.max(...lengths)));
    const buttons = h("div", { class: "moves" }, ...this.backward, ...this.forward, this.play);
    this.element = h(
      "div",
      { class: figures.length ? "viewer illustrated" : "viewer", tabindex: "-1" },
      h("div", { class: "trace-controls" }, buttons, this.slider, this.counter),
      h("div", { class: "trace-code" }, this.code, this.says, this.ending),
      this.stage,
      h("div", { class: "trace-data" }, this.variables.element, this.output),
    );
    this.element.addEventListener("keydown", (event) => this.onKey(event));
    this.show(0);
  }

  focus(): void {
    this.next.focus({ preventScroll: true });
  }

  pause(): void {
    clearInterval(this.timer);
    this.timer = undefined;
    this.play.textContent = "Play";
    this.says.setAttribute("aria-live", "polite");
  }

  private togglePlaying(): void {
    if (this.timer !== undefined) {
      this.pause();
      return;
    }
    this.play.textContent = "Pause";
    this.says.setAttribute("aria-live", "off"); // A screen reader could not keep up.
    this.show(this.isAtEnd ? 0 : this.at + 1);
    this.timer = setInterval(() => {
      this.show(this.at + 1);
      if (this.isAtEnd) this.pause();
    }, MILLISECONDS_A_STEP);
  }

  private get isAtEnd(): boolean {
    return this.at === this.trace.steps.length - 1;
  }

  private onKey(event: KeyboardEvent): void {
    const to = {
      ArrowLeft: this.at - 1,
      ArrowRight: event.shiftKey ? this.over() : this.at + 1,
      Home: 0,
      End: Infinity,
    }[event.key];
    if (to === undefined || event.altKey || event.ctrlKey || event.metaKey) return;
    const box = event.target as HTMLElement;
    const scrollsSideways = box.matches(".listing, .drawing") && box.scrollWidth > box.clientWidth;
    if (scrollsSideways || box.closest("dialog")) return; // There, the keys are needed to scroll.
    event.preventDefault();
    this.go(to);
  }

  /** The next step that is not inside something that the present call calls. */
  private over(): number {
    const depth = this.step.stack.length;
    return this.firstAhead((step) => step.stack.length <= depth || !this.isInThisCall(step));
  }

  private out(): number {
    return this.firstAhead((step) => !this.isInThisCall(step));
  }

  private firstAhead(isWanted: (step: Step) => boolean): number {
    const found = this.trace.steps.findIndex((step, n) => n > this.at && isWanted(step));
    return found < 0 ? Infinity : found;
  }

  private isInThisCall(step: Step): boolean {
    const here = pick(this.trace.levels, this.step.stack).at(-1);
    return pick(this.trace.levels, step.stack).some(({ call }) => call === here?.call);
  }

  private get step(): Step {
    return this.trace.steps[this.at] as Step;
  }

  private go(to: number): void {
    this.pause();
    this.show(to);
  }

  private show(to: number): void {
    const { steps, printed } = this.trace;
    this.at = Math.max(0, Math.min(to, steps.length - 1));
    const { step, at, isAtEnd } = this;
    this.element.dataset.step = this.slider.value = String(at + 1);
    this.counter.textContent = `${at + 1} of ${steps.length}`;
    this.slider.setAttribute("aria-valuetext", this.counter.textContent);
    for (const control of this.backward) control.ariaDisabled = String(at === 0);
    for (const control of this.forward) control.ariaDisabled = String(isAtEnd);
    this.ending.replaceChildren(...(isAtEnd ? this.outcome : []));
    this.output.hidden = step.printed === 0;
    this.printed.textContent = [...printed].slice(0, step.printed).join("");
    this.showPictures(step);
    this.showCode(step);
    this.printed.scrollTop = this.printed.scrollHeight;
  }

  private showPictures(step: Step): void {
    const marks = this.variables.show(step);
    const shown = step.pictures.map(([caption, n]) => {
      const figure = this.figures[n] as HTMLElement;
      drawMarks(
        figure,
        marks.filter(({ lit }) => lit.picture === n),
      );
      return { figure, caption };
    });
    if (JSON.stringify(step.pictures) === this.stage.dataset.showing) return;
    this.stage.dataset.showing = JSON.stringify(step.pictures);
    // A function may be given the same machine twice, and it is drawn once.
    const parts = [...new Set(shown.map(({ figure }) => figure))].map((figure) => {
      const captions = shown.filter((each) => each.figure === figure).map(({ caption }) => caption);
      return h("div", {}, h("p", { class: "title" }, captions.join(" and ")), figure);
    });
    this.stage.replaceChildren(...parts);
  }

  private showCode(step: Step): void {
    const level = pick(this.trace.levels, step.stack).at(-1);
    const listing = level && this.trace.listings[level.listing];
    if (!listing) return;
    this.code.setAttribute("aria-label", `The code, in ${listing.place}`);
    this.code.classList.toggle("raised", step.raised);
    this.code.replaceChildren(...listingLines(listing, step.marked));
    const line = this.code.querySelector<HTMLElement>("[aria-current]");
    const where = h(
      "span",
      { class: "visually-hidden" },
      `Line ${line?.firstChild?.textContent}. `,
    );
    const pieces = step.says.flatMap((sentence) => [
      ...sentence.map((text, n) => (n % 2 ? h("code", {}, text) : text)),
      " ",
    ]);
    this.says.replaceChildren(where, ...pieces);
    const mark = line?.querySelector("mark");
    if (mark) scrollWithin(this.code, mark);
  }
}

/** Bring a part of a box into view, without scrolling the page. */
function scrollWithin(box: HTMLElement, part: HTMLElement): void {
  const { offsetTop, offsetLeft, offsetHeight, offsetWidth } = part;
  const top = offsetTop - box.scrollTop;
  if (top < 0 || top + offsetHeight > box.clientHeight) {
    box.scrollTop = offsetTop - (box.clientHeight - offsetHeight) / 2;
  }
  const margin = 12;
  box.scrollLeft =
    Math.min(offsetLeft, offsetLeft + offsetWidth + 2 * margin - box.clientWidth) - margin;
}
