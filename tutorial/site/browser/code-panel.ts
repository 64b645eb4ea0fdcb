/**
 * The panel of an exercise or an example: an editor, its buttons and the latest result.
 *
 * A result belongs to the texts that it came from, and is taken away when they change.
 */

import { button, type Child, h } from "./dom";
import type { Editor } from "./editor";
import { type Outcome, worker } from "./python";
import { type Lamps, problem, render, sentence } from "./result-blocks";
import { Overran } from "./worker-client";

export type Job = (stop: AbortSignal) => Promise<Outcome>;
/** Gives whatever a result rests on, as it is now. */
export type Basis = () => string;

export class CodePanel {
  readonly element: HTMLElement;
  readonly results = h("div", { class: "results", "aria-live": "polite" });
  /** What `results` is showing. */
  outcome: Outcome | undefined;
  private readonly waiting = h("span", { class: "waiting" });
  private running: AbortController | undefined;
  private isStale = () => false;

  constructor(
    private readonly editor: Editor,
    actions: Child[],
    private readonly lamps: Lamps,
  ) {
    const toolbar = h("div", { class: "toolbar" }, ...actions, this.waiting);
    this.element = h("div", { class: "bench" }, editor.element, toolbar, this.results);
  }

  /** Whether it has no result, and none is on its way. */
  get isEmpty(): boolean {
    return !this.running && !this.results.hasChildNodes();
  }

  /** Do a job and show its outcome, in place of any that is still running. */
  async perform(job: Job, basis: Basis = () => this.editor.text): Promise<void> {
    const stop = this.begin(basis);
    const doing = h("span", {}, worker.ready ? "Working…" : "Loading Python…");
    this.waiting.replaceChildren(
      doing,
      button("Stop", () => this.stop(), { class: "quiet" }),
    );
    this.results.setAttribute("aria-busy", "true");

    await this.display(await job(stop).catch(failed), stop);
    const isAtWork = this.element.contains(document.activeElement) && isInView(this.editor.element);
    if (isAtWork && !stop.aborted) {
      this.results.firstElementChild?.scrollIntoView({ block: "nearest" });
    }
  }

  /** Show an outcome that was reached in the background. */
  show(outcome: Outcome, basis: Basis): Promise<void> {
    return this.display(outcome, this.begin(basis));
  }

  /** Call this when a text has changed. A result that rested on it is forgotten. */
  dropIfStale(): void {
    if (this.isStale()) this.clear();
  }

  /** Forget the last result, and any that is on its way. */
  clear(): void {
    this.running?.abort();
    this.isStale = () => false;
    this.finish([]);
    this.editor.blame(0);
  }

  private begin(basis: Basis): AbortSignal {
    this.running?.abort();
    this.running = new AbortController();
    this.outcome = undefined;
    const atFirst = basis();
    this.isStale = () => basis() !== atFirst;
    return this.running.signal;
  }

  private async display(outcome: Outcome, stop: AbortSignal): Promise<void> {
    const shown = await render(outcome.blocks, this.lamps);
    if (stop.aborted) return;
    this.finish(shown);
    this.outcome = outcome;
    this.editor.blame(outcome.line ?? 0);
  }

  private stop(): void {
    this.running?.abort();
    this.finish([h("p", { class: "sentence quiet" }, "Stopped.")]);
    this.editor.focus();
  }

  private finish(shown: HTMLElement[]): void {
    this.running = this.outcome = undefined;
    this.waiting.replaceChildren();
    this.results.replaceChildren(...shown);
    this.results.removeAttribute("aria-busy");
  }
}

function isInView(element: Element): boolean {
  const { top, bottom } = element.getBoundingClientRect();
  return bottom > 0 && top < innerHeight;
}

function failed(error: unknown): Outcome {
  const overran = error instanceof Overran;
  return { blocks: [overran ? sentence(`timeout. ${error.message}`, "bad") : problem(error)] };
}
