/** The panel of an exercise or an example: an editor, its buttons and the latest result. */

import { button, type Child, h } from "./dom";
import type { Editor } from "./editor";
import { type Outcome, worker } from "./python";
import { type Lamps, problem, render, sentence } from "./result-blocks";
import { Overran } from "./worker-client";

export type Job = (stop: AbortSignal) => Promise<Outcome>;

export class CodePanel {
  readonly element: HTMLElement;
  readonly results = h("div", { class: "results", "aria-live": "polite" });
  private readonly waiting = h("span", { class: "waiting" });
  private running: AbortController | undefined;

  constructor(
    private readonly editor: Editor,
    actions: Child[],
    private readonly lamps: Lamps,
  ) {
    const toolbar = h("div", { class: "toolbar" }, ...actions, this.waiting);
    this.element = h("div", { class: "bench" }, editor.element, toolbar, this.results);
  }

  /** Do a job and show its outcome, in place of any that is still running. */
  async perform(job: Job): Promise<void> {
    this.running?.abort();
    const running = new AbortController();
    this.running = running;
    const doing = h("span", {}, worker.ready ? "Working…" : "Loading Python…");
    this.waiting.replaceChildren(
      doing,
      button("Stop", () => this.stop(), { class: "quiet" }),
    );
    this.results.setAttribute("aria-busy", "true");

    const outcome = await job(running.signal).catch(failed);
    const shown = await render(outcome.blocks, this.lamps);
    if (running.signal.aborted) return;
    this.finish(shown);
    this.editor.blame(outcome.line ?? 0);
    if (this.element.contains(document.activeElement) && isInView(this.editor.element)) {
      shown[0]?.scrollIntoView({ block: "nearest" });
    }
  }

  /** Forget the last result, and any that is on its way. */
  clear(): void {
    this.running?.abort();
    this.finish([]);
  }

  private stop(): void {
    this.clear();
    this.results.append(h("p", { class: "sentence quiet" }, "Stopped."));
    this.editor.focus();
  }

  private finish(shown: HTMLElement[]): void {
    this.running = undefined;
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
