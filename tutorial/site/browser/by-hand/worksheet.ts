/**
 * One task's worksheet. An edit is only ever saved. Python then turns the saved entries into tables
 * and verdicts, and a verdict is shown only while its cell holds the text that it was reached on.
 */

import { debounce } from "../debounce";
import { button, h } from "../dom";
import { worker } from "../python";
import * as store from "../store";
import { applyKey, keyButtons, membersIn } from "./keypad";
import { Pictures } from "./pictures";
import { Tables } from "./tables";
import type { Cell, Entries, Note, Table, Worksheet } from "./types";

/** After this many milliseconds without a keystroke, a right entry is ticked without Enter. */
const PAUSE = 600;
const TONES = { empty: "", unreadable: "warning", wrong: "bad", right: "good" };

export class WorksheetView {
  readonly element = h("div", { class: "worksheet" });
  private readonly tables = new Tables();
  private readonly pictures = new Pictures((state) => this.press(state));
  private readonly result = new Pictures();
  private readonly says = h("p", { class: "says", "aria-live": "polite" });
  private readonly keys = h("div", { class: "keypad" });
  private readonly whyButton = button("Why?", () => this.explain(), { class: "quiet" });
  private readonly showButton = button("Show me", () => this.showAnswer(), { class: "quiet" });
  private readonly enterButton = button("Enter", () => this.enter(), { class: "primary" });
  private readonly bar = h("div", { class: "bar" });
  private readonly summary = h("p", { "aria-live": "polite" });
  private readonly finish = h("div", { class: "finish", tabindex: "-1", hidden: "" });

  private sheet: Worksheet | undefined;
  /** Why Python gave no answer, the last time that it was asked. */
  private failure = "";
  /** The key of the cell that the bar speaks about. It is usually the one that has the focus. */
  private subject = "";
  /** The key of the cell that is still being typed, which is therefore not called wrong. */
  private draft = "";
  /** The cell whose verdict the reader is waiting for, and whether to move on if it is right. */
  private awaited: { key: string; moveOn: boolean } | undefined;
  /** Whether the reader has asked for more than a nudge about the subject. */
  private explaining = false;
  private timer = 0;
  private readonly check: () => void;

  /** `waysOn` is offered at the finish. `blank`, if known, is the worksheet with no entries. */
  constructor(
    readonly slot: string,
    checked: (entries: Entries) => Promise<Worksheet>,
    waysOn: HTMLElement,
    blank?: Worksheet,
  ) {
    this.check = debounce(
      () => checked(this.entries()).catch((error: Error) => error),
      (reply) => (reply instanceof Error ? this.fail(reply) : this.receive(reply)),
    );
    const actions = [this.whyButton, this.showButton, this.enterButton];
    this.bar.append(this.says, this.keys, h("div", { class: "actions" }, ...actions));
    this.finish.append(this.summary, waysOn);
    this.result.element.classList.add("result");
    const work = h("div", { class: "work" }, this.pictures.element, this.tables.element);
    this.element.append(h("div", {}, work, this.bar), this.finish, this.result.element);
    this.listen();
    if (blank) this.receive(blank);
    this.refresh();
  }

  /** Bring what is shown up to date with the saved entries. */
  refresh(): void {
    clearTimeout(this.timer);
    if (!this.isCurrent()) this.timer = window.setTimeout(this.check, this.draft ? PAUSE : 0);
    this.paint();
  }

  private listen(): void {
    const { element } = this.tables;
    const keyOf = (event: Event) => (event.target as HTMLElement).dataset.key ?? "";
    element.addEventListener("focusin", (event) => {
      this.turnTo(keyOf(event));
      this.paint();
      // The browser does not know that the bar or the picture may be covering the cell.
      (event.target as HTMLElement).scrollIntoView({ block: "nearest" });
    });
    element.addEventListener("input", (event) => this.edited(keyOf(event)));
    element.addEventListener("keydown", (event) => event.key === "Enter" && this.enter());
    // Going to another window is not leaving the cell.
    element.addEventListener("focusout", () => {
      if (this.draft && document.hasFocus()) this.submit(this.draft, false);
    });
    this.bar.addEventListener("mousedown", (event) => {
      if (event.target instanceof HTMLButtonElement) event.preventDefault(); // Keep the focus.
    });
  }

  // What the reader does.

  private edited(key: string): void {
    const { [key]: _, ...entries } = this.entries();
    const text = this.tables.boxes.get(key)?.value;
    if (text) entries[key] = text;
    [this.subject, this.draft, this.awaited, this.explaining] = [key, key, undefined, false];
    store.save(this.slot, { text: Object.keys(entries).length ? JSON.stringify(entries) : "" });
  }

  private press(key: string): void {
    const focused = [...this.tables.boxes].find(([, box]) => box === document.activeElement);
    const cell = this.cell(focused?.[0] ?? this.subject);
    const box = cell && this.tables.boxes.get(cell.key);
    if (!cell || !box || ![...this.keys.children].some((b) => b.textContent === key)) return;
    box.focus({ preventScroll: true });
    const isComplete = applyKey(box, cell.keypad, key);
    this.edited(cell.key);
    if (isComplete) this.submit(cell.key, true);
  }

  /** Enter checks a cell. After that, it moves on from a right one, or explains a wrong one. */
  private enter(): void {
    const cell = this.cell(this.subject);
    if (!cell) this.refresh();
    else if (this.entries()[cell.key]?.trim() === "?") this.showAnswer();
    else if (this.status(cell) === "wrong") this.explain();
    else this.submit(cell.key, true);
  }

  private submit(key: string, moveOn: boolean): void {
    [this.draft, this.awaited] = ["", { key, moveOn }];
    if (this.sheet && this.isCurrent()) this.receive(this.sheet);
    else this.refresh();
  }

  private explain(): void {
    this.tables.boxes.get(this.subject)?.focus({ preventScroll: true });
    this.explaining = true;
    this.paint();
  }

  private showAnswer(): void {
    const cell = this.cell(this.subject);
    const box = this.tables.boxes.get(this.subject);
    if (!cell || !box) return;
    box.value = cell.answer;
    this.edited(cell.key);
    this.submit(cell.key, false);
    this.explain();
  }

  private turnTo(key: string): void {
    if (key !== this.subject) [this.subject, this.explaining] = [key, false];
  }

  // What Python says.

  private receive(sheet: Worksheet): void {
    this.failure = "";
    // The rows that rest on a cell do not vanish while the reader is in the middle of retyping it.
    const typed = cellsOf(sheet.tables).find(({ key }) => key === this.draft);
    if (!typed || typed.status === "right") {
      this.sheet = sheet;
      this.tables.show(sheet.tables);
    }
    const { key = "", moveOn = false } = this.isCurrent() ? (this.awaited ?? {}) : {};
    if (key) this.awaited = undefined;
    const judged = this.cell(key);
    if (judged?.feedback.length) this.turnTo(key);
    else if (moveOn && judged?.status === "right" && this.subject === key) this.moveOnFrom(key);
    else if (!this.cell(this.subject) || !this.element.matches(":focus-within")) {
      this.turnTo(this.nextOpenCell(key)?.key ?? "");
    }
    this.paint();
  }

  private fail(error: Error): void {
    this.failure = error.message;
    this.paint();
  }

  private moveOnFrom(key: string): void {
    this.turnTo(this.nextOpenCell(key)?.key ?? "");
    this.paint();
    const next = this.tables.boxes.get(this.subject);
    if (next) next.focus({ preventScroll: true });
    else this.finish.focus();
  }

  /** The first cell after this one that is not yet right, going round to the top if need be. */
  private nextOpenCell(after: string): Cell | undefined {
    const cells = cellsOf(this.sheet?.tables ?? []);
    const at = cells.findIndex(({ key }) => key === after);
    return [...cells.slice(at + 1), ...cells].find(({ status }) => status !== "right");
  }

  // What is shown.

  private paint(): void {
    const { tables = [], finish = "", result = null } = this.sheet ?? {};
    const entries = this.entries();
    for (const cell of cellsOf(tables)) {
      const box = this.tables.boxes.get(cell.key);
      if (!box?.parentElement) continue;
      const [text, status] = [entries[cell.key] ?? "", this.status(cell)];
      if (box.value !== text) box.value = text;
      box.parentElement.dataset.status = status;
      box.classList.toggle("subject", cell.key === this.subject);
      box.ariaInvalid = String(status === "wrong" || status === "unreadable");
      box.setAttribute("aria-description", status === "right" ? "Right" : cell.prompt.text);
    }
    const isFinished = Boolean(finish) && this.isCurrent();
    this.finish.hidden = !isFinished;
    setText(this.summary, isFinished ? finish : "");
    this.element.ariaBusy = this.isCurrent() || this.draft || this.failure ? null : "true";

    const cell = this.cell(this.subject);
    const note = cell && this.noteOn(cell);
    const table = tables.find((each) => cell && cellsOf([each]).includes(cell)) ?? tables.at(-1);
    const picked = cell ? membersIn(entries[cell.key] ?? "", cell.keypad) : [];
    this.pictures.show(table?.diagrams ?? [], note, picked);
    this.result.show(result ? [result] : []);
    this.bar.hidden = isFinished && !cell;
    this.paintBar(cell, note, picked);
  }

  private paintBar(cell: Cell | undefined, note: Note | undefined, picked: string[]): void {
    const status = cell ? this.status(cell) : "empty";
    const isLoading = this.element.ariaBusy && !worker.ready;
    setText(this.says, this.failure || (isLoading ? "Loading Python…" : (note?.text ?? "")));
    this.says.className = `says ${this.failure ? "bad" : TONES[status]}`;
    this.whyButton.hidden = this.explaining || !(status === "wrong" || status === "right");
    this.showButton.hidden = !cell || status === "right";
    this.enterButton.hidden = !cell && !this.failure;
    setText(this.enterButton, !cell ? "Try again" : status === "right" ? "Next" : "Enter");
    const layout = JSON.stringify(cell?.keypad ?? null);
    if (layout !== this.keys.dataset.layout) {
      this.keys.dataset.layout = layout;
      this.keys.replaceChildren(...(cell ? keyButtons(cell.keypad, (k) => this.press(k)) : []));
    }
    for (const key of this.keys.children) {
      key.classList.toggle("picked", picked.includes(key.textContent ?? ""));
    }
  }

  private noteOn(cell: Cell): Note {
    const status = this.status(cell);
    if (status === "empty") return cell.prompt;
    if (status === "right") {
      return this.explaining ? cell.explanation : { text: "Right.", states: [], arrows: [] };
    }
    const note = cell.feedback.at(this.explaining ? -1 : 0) ?? cell.prompt;
    const isElsewhere = this.tables.boxes.get(cell.key) !== document.activeElement;
    return isElsewhere ? { ...note, text: `${cell.label} — ${note.text}` } : note;
  }

  /** The verdict that may be shown for a cell. It is "empty" if there is none. */
  private status(cell: Cell): Cell["status"] {
    const isStale = cell.text !== (this.entries()[cell.key] ?? "");
    return isStale || (cell.key === this.draft && cell.status !== "right") ? "empty" : cell.status;
  }

  private isCurrent(): boolean {
    return JSON.stringify(this.sheet?.entries) === JSON.stringify(this.entries());
  }

  private cell(key: string): Cell | undefined {
    return cellsOf(this.sheet?.tables ?? []).find((cell) => cell.key === key);
  }

  /** The saved entries. Anything else that an uploaded file may have put in the slot is ignored. */
  private entries(): Entries {
    try {
      const saved = Object.entries(JSON.parse(store.load(this.slot).text));
      return Object.fromEntries(saved.filter(([, text]) => typeof text === "string")) as Entries;
    } catch {
      return {};
    }
  }
}

function cellsOf(tables: Table[]): Cell[] {
  return tables.flatMap(({ rows }) => rows.flat()).filter((part) => typeof part !== "string");
}

/** Writing the same text again would make a screen reader repeat it. */
function setText(element: HTMLElement, text: string): void {
  if (element.textContent !== text) element.textContent = text;
}
