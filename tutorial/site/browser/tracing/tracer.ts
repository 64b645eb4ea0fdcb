/** The box in which a call is typed and recorded. It says so when the trace is out of date. */

import { button, h, labelled, symbolBox } from "../dom";
import { worker } from "../python";
import { problem, render } from "../result-blocks";
import * as store from "../store";
import type { Request, Trace } from "./trace";
import { Viewer } from "./viewer";

/** The code that is stepped through. */
export interface Subject {
  /** The slot in which a call that the reader types is saved, if it is to be. */
  slot?: string;
  /** All the code that a call could run. */
  code(): unknown;
  record(request: Request, stop: AbortSignal): Promise<Trace>;
}

export class Tracer {
  private readonly call = symbolBox({ enterkeyhint: "go" });
  private readonly suggestions = h("div", { class: "suggestions" });
  private readonly warning = h("div", { class: "out-of-date", "aria-live": "polite" });
  private readonly body = h("div", { class: "trace-body" });
  private readonly element: HTMLElement;
  private request: Request = { call: "" };
  private recordedFrom: string | undefined;
  private recording: AbortController | undefined;
  private viewer: Viewer | undefined;
  private opener: HTMLElement | undefined;

  constructor(
    private readonly panel: HTMLElement,
    private readonly subject: Subject,
  ) {
    const form = h(
      "form",
      {},
      labelled("Call", this.call),
      h("button", { type: "submit" }, "Go"),
      button("Close", () => this.close(), { class: "quiet" }),
    );
    form.addEventListener("submit", (event) => {
      event.preventDefault();
      const call = this.call.value;
      this.record(call === oneLine(this.request.call) ? this.request : { call });
    });
    this.call.addEventListener("input", () => {
      if (subject.slot) store.save(subject.slot, { text: this.call.value });
    });
    const group = { class: "tracer", role: "group", "aria-label": "Stepping through a call" };
    this.element = h("div", group, form, this.suggestions, this.warning, this.body);
    store.watch(() => this.compare());
  }

  /** Step through a call. With none, it is the one that the reader last typed, or else ours. */
  open(request: Request | null, opener: HTMLElement): void {
    const { slot } = this.subject;
    this.opener = opener;
    if (!this.element.isConnected) this.panel.append(this.element);
    this.record(request ?? { call: slot ? store.load(slot).text : "" });
  }

  private close(): void {
    this.recording?.abort();
    this.viewer?.pause();
    this.element.remove();
    (this.opener?.isConnected ? this.opener : this.panel.querySelector("button"))?.focus();
  }

  private async record(request: Request): Promise<void> {
    this.recording?.abort();
    this.viewer?.pause();
    const recording = new AbortController();
    [this.recording, this.request, this.recordedFrom] = [recording, request, undefined];
    const [code, focused] = [JSON.stringify(this.subject.code()), document.activeElement];
    this.call.value = oneLine(request.call);
    this.warning.replaceChildren();
    this.body.setAttribute("aria-busy", "true");
    this.body.replaceChildren(
      h("p", { class: "waiting" }, worker.ready ? "Recording…" : "Loading Python…"),
    );

    let shown: HTMLElement[];
    let viewer: Viewer | undefined;
    try {
      const trace = await this.subject.record(request, recording.signal);
      viewer = trace.steps.length ? await Viewer.of(trace) : undefined;
      shown = await render(viewer ? trace.notes : [...trace.outcome, ...trace.notes]);
      if (!recording.signal.aborted) this.suggest(trace);
    } catch (error) {
      shown = await render([problem(error)]);
    }
    if (recording.signal.aborted) return;
    [this.viewer, this.recordedFrom] = [viewer, code];
    this.body.replaceChildren(h("div", { class: "trace-notes", role: "alert" }, ...shown));
    if (viewer) this.body.append(viewer.element);
    this.body.removeAttribute("aria-busy");
    this.compare();
    const hasMovedOn = ![focused, document.body].includes(document.activeElement);
    if (hasMovedOn) return;
    viewer?.focus();
    this.element.scrollIntoView({ block: "nearest" });
  }

  private suggest({ call, suggestions }: Trace): void {
    this.request = { ...this.request, call };
    this.call.value ||= oneLine(call);
    const others = suggestions.filter((other) => other !== call);
    this.suggestions.replaceChildren(
      others.length ? "Or try" : "",
      ...others.map((other) =>
        button(other, () => this.record({ call: other }), { class: "quiet" }),
      ),
    );
  }

  /** An old trace stays, with the code that it was made from, to help in mending that code. */
  compare(): void {
    const { recordedFrom, warning } = this;
    const isOld =
      recordedFrom !== undefined && recordedFrom !== JSON.stringify(this.subject.code());
    if (isOld === warning.hasChildNodes()) return;
    const again = button("Record it again", () => this.record(this.request));
    warning.replaceChildren(
      ...(isOld ? ["Your code has changed. These steps are from before.", again] : []),
    );
  }
}

/** A text box drops line breaks. */
function oneLine(code: string): string {
  return code.replace(/\s*\n\s*/g, " ");
}
