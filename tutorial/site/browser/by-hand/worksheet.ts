/**
 * One task's worksheet. An edit is only ever saved. Python then turns the saved entries into tables
 * and verdicts, and a verdict is shown only while its cell holds the text that it was reached on.
 */

import { debounce } from "../debounce";
import { h } from "../dom";
import { worker } from "../python";
import * as store from "../store";
import { Bar } from "./bar";
import { applyKey, membersIn } from "./keypad";
import { Pictures } from "./pictures";
import { Tables } from "./tables";
import type { Cell, Entries, Note, Table, Worksheet } from "./types";

/** After this many milliseconds without a keystroke, a right entry is ticked without Enter. */
const PAUSE = 600;

export class WorksheetView {
  readonly element = h("div", { class: "worksheet" });
  private readonly tables = new Tables();
  private readonly pictures = new Pictures((state) => this.tap(state));
  private readonly result = new Pictures();
  private readonly bar = new Bar({
    press: (key) => this.press(key),
    explain: () => this.explain(),
    showAnswer: () => this.showAnswer(),
    enter: () => this.enter(),
  });
  private readonly summary = h("p");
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
    this.finish.append(this.summary, waysOn);
    this.result.element.classList.add("result");
    const work = h("div", { class: "work" }, this.pictures.element, this.tables.element);
    this.element.append(h("div", {}, work, this.bar.element), this.finish, this.result.element);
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
    element.addEventListener("keydown", ({ key, ctrlKey, metaKey }) => {
      if (key === "Enter") this.enter();
      else if (key.length === 1 && !ctrlKey && !metaKey) this.moveOnEarly();
    });
    // Going to another window is not leaving the cell.
    element.addEventListener("focusout", () => {
      if (this.draft && document.hasFocus()) this.submit(this.draft, false);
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

  private tap(state: string): void {
    if (this.activeCell()?.keypad.keys.includes(state)) this.press(state);
  }

  private press(key: string): void {
    const cell = this.activeCell();
    const box = cell && this.tables.boxes.get(cell.key);
    if (!cell || !box) return;
    box.focus({ preventScroll: true });
    const isComplete = applyKey(box, cell.keypad, key);
    this.edited(cell.key);
    if (isComplete) this.submit(cell.key, true);
  }

  /** Enter checks a cell. After that, it moves on from a right one, or explains a wrong one. */
  private enter(): void {
    const cell = this.activeCell();
    this.turnTo(cell?.key ?? "");
    if (!cell) this.refresh();
    else if (this.entries()[cell.key]?.trim() === "?") this.showAnswer();
    else if (this.status(cell) === "wrong") this.explain();
    else this.submit(cell.key, true);
  }

  /** A reader who types on after Enter, before the verdict has come, means the next cell. */
  private moveOnEarly(): void {
    if (this.awaited?.moveOn && this.awaited.key === this.subject) this.moveOnFrom(this.subject);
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
    this.summary.textContent = finish;
    this.element.ariaBusy = this.isCurrent() || this.draft || this.failure ? null : "true";

    const cell = this.cell(this.subject);
    const note = cell && this.noteOn(cell);
    const table = tables.find((each) => cell && cellsOf([each]).includes(cell)) ?? tables.at(-1);
    const active = this.activeCell();
    const picked = active ? membersIn(entries[active.key] ?? "", active.keypad) : [];
    this.pictures.show(table?.diagrams ?? [], note, picked);
    this.result.show(result ? [result] : []);
    this.bar.element.hidden = isFinished && !cell;
    this.bar.showKeys(active?.keypad, picked);
    if (this.failure) this.bar.sayFailure(this.failure);
    else if (this.element.ariaBusy && !worker.ready) this.bar.say("Loading Python…");
    else this.bar.say(note?.text ?? "", cell && this.status(cell), this.explaining);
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

  /** The cell that a key goes to. It is not the subject just after a wrong cell has been left. */
  private activeCell(): Cell | undefined {
    const focused = [...this.tables.boxes].find(([, box]) => box === document.activeElement);
    return this.cell(focused?.[0] ?? this.subject);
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
