/**
 * Keeps a drawing and its text in step, and holds the history of both.
 *
 * The text is the answer. An edit to the drawing rewrites it at once. When the text changes in any
 * other way, Python reads it, and the drawing cannot be edited unless it turns out to be a machine.
 */

import { debounce } from "../debounce";
import { type Given, python } from "../python";
import * as store from "../store";
import { History } from "./history";
import { layoutOf, readLayout, withBends, withPositions, writeLayout } from "./layout";
import { BLANK, type Drawing } from "./model";
import { typedForm } from "./typed-form";

/** Where the text is kept. It must be in the store, whose changes are followed. */
export interface Source {
  /** The text, as `first`, and how to read it. */
  given(): Given;
  save(text: string): void;
  /** The slot for the positions of the states. */
  layoutSlot: string;
}

export interface Version {
  readonly text: string;
  readonly kind: "unread" | "unreadable" | "regex" | "machine";
  /** The drawing of the text, or the last drawing if the text has none. */
  readonly drawing: Drawing;
  /** Why the text is unreadable, or else any warnings about it. */
  readonly notes: readonly string[];
}

const PAUSE = 150;

export class LinkedText {
  readonly history: History<Version>;
  /** The settings and the layout as they were last seen, to tell which of them has changed. */
  private seen = { settings: "", layout: "" };
  private saving = false;

  /** `changed` is told whether the drawing has been replaced, and not just edited. */
  constructor(
    readonly source: Source,
    private readonly changed: (replaced: boolean) => void,
  ) {
    const text = source.given().first;
    this.history = new History<Version>({ text, kind: "unread", drawing: BLANK, notes: [] });
    this.seen = this.stored();
    store.watch(() => this.saving || this.follow());
    this.read();
  }

  get version(): Version {
    return this.history.present;
  }

  /** Take an edited drawing. If only its layout has changed, the text stays as it was typed. */
  edit(drawing: Drawing, run?: string): void {
    const before = this.version;
    const text = typedForm(drawing);
    const sameMachine = before.kind === "machine" && text === typedForm(before.drawing);
    const after: Version = { text, kind: "machine", drawing, notes: [] };
    this.history.record(sameMachine ? { ...before, drawing } : after, run);
    this.save();
    this.changed(false);
  }

  /** Replace both the text and the layout, in one step that can be undone. */
  replace(text: string, layout: string): void {
    this.history.record({ ...this.version, text, kind: "unread" });
    this.save(layout);
    this.read();
    this.changed(false);
  }

  travel(way: "undo" | "redo"): void {
    this.history[way]();
    this.save();
    if (this.version.kind !== "machine") this.read();
    this.changed(true);
  }

  private save(layout = this.layoutToSave()): void {
    const { text } = this.version;
    this.saving = true;
    if (layout !== this.stored().layout) store.save(this.source.layoutSlot, { text: layout });
    if (text !== this.source.given().first) this.source.save(text);
    this.saving = false;
    this.seen = this.stored();
  }

  private layoutToSave(): string {
    const { kind, drawing } = this.version;
    return kind === "machine" ? writeLayout(layoutOf(drawing)) : this.stored().layout;
  }

  private stored() {
    const settings = JSON.stringify({ ...this.source.given(), first: "" });
    return { settings, layout: store.load(this.source.layoutSlot).text };
  }

  /** Catch up with typing, Reset, a link, an upload or another tab. */
  private follow(): void {
    const [before, now, text] = [this.seen, this.stored(), this.source.given().first];
    this.seen = now;
    if (text !== this.version.text) {
      const isKeystroke = Math.abs(text.length - this.version.text.length) <= 1;
      const typed: Version = { ...this.version, text, kind: "unread" };
      this.history.record(typed, isKeystroke ? "typing" : undefined);
    } else if (now.settings === before.settings) {
      if (now.layout === before.layout) return;
      const layout = readLayout(now.layout);
      const drawing = withBends(withPositions(this.version.drawing, layout), layout);
      if (this.version.kind === "machine") this.history.present = { ...this.version, drawing };
    }
    this.read();
    this.changed(false);
  }

  private readonly read = debounce(
    async () => {
      const asked = this.version;
      const layout = readLayout(this.stored().layout);
      try {
        const given = this.source.given();
        const found = await python("read_drawing", { given, positions: layout.positions });
        const drawing = found.regex ? found.drawing : withBends(found.drawing, layout);
        const kind = found.regex ? "regex" : "machine";
        return [asked, { ...asked, kind, drawing, notes: found.warnings }] as const;
      } catch (error) {
        return [
          asked,
          { ...asked, kind: "unreadable", notes: [(error as Error).message] },
        ] as const;
      }
    },
    ([asked, read]) => {
      if (asked !== this.version) return;
      this.history.present = read;
      // New states keep their places from now on. Only the tab that is in use saves them.
      if (read.kind === "machine" && this.history.canUndo && document.hasFocus()) this.save();
      this.changed(true);
    },
    PAUSE,
  );
}
