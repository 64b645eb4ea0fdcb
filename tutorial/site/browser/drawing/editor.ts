/**
 * The editor in which a machine is drawn, put together from its parts. `../drawing-place.ts` loads
 * it when it is first needed.
 */

import { button, h } from "../dom";
import { python } from "../python";
import { stepper } from "../word-stepper";
import { Board } from "./board";
import { Canvas } from "./canvas";
import { fileMenu, openFile } from "./file-menu";
import { hint, obstacle } from "./guidance";
import { Inspector, type Typing } from "./inspector";
import { followKeys, followUndoKeys, KEYS } from "./keyboard";
import type { Source, Version } from "./linked-text";
import { nameOf } from "./model";
import { followPointer } from "./pointer";
import { typedForm } from "./typed-form";

export interface DrawingEditor {
  open(file: File): Promise<void>;
  /** Put a word at its first step. With `takeFocus`, the reader is taken there to step through it. */
  trace(word: string, takeFocus: boolean): void;
}

/** The space that the State button leaves round a new state, which is enough for arrows. */
const ROOMY = 70;

/** Fill `place` with an editor for a text. Its files are saved under the name `stem`. */
export function drawingEditor(
  place: HTMLElement,
  source: Source,
  stem: string,
  firstWord?: string,
): DrawingEditor {
  const spoken = h("p", { class: "visually-hidden spoken", "aria-live": "polite" });
  const problem = h("p", { class: "problem", "aria-live": "polite" });
  const board = new Board(source, (sentence, tone) => {
    problem.textContent = tone ? sentence : "";
    spoken.textContent = tone ? "" : sentence;
  });
  const canvas = new Canvas(board);
  const leave = () => canvas.element.focus({ preventScroll: true });
  const inspector = new Inspector(board, leave);
  const rename = (typing: Typing) => inspector.focus(typing);
  const addState = () => {
    const { selected, drawing } = board;
    const last = drawing.states.at(typeof selected === "number" ? selected : -1);
    board.addState(last ?? canvas.camera.centre, ROOMY);
    canvas.reveal();
  };
  followPointer(board, canvas, rename);
  followKeys(board, canvas, { addState, rename });
  followUndoKeys(board, place);
  acceptDrop(place, (file) => openFile(board, file));

  const keys = h("p", { class: "key-help", id: `keys-of-${stem}` }, KEYS);
  canvas.element.setAttribute("aria-describedby", keys.id);
  canvas.element.addEventListener("keyup", ({ key }) => {
    if (key === "Tab" || key.startsWith("Arrow")) place.classList.add("by-keyboard");
  });
  place.addEventListener("pointerdown", () => place.classList.remove("by-keyboard"));
  // After a click on one of its buttons, keys such as Delete still act on the drawing.
  place.addEventListener("click", ({ target, detail }) => {
    const buttons = ":is(.tools, .view, .inspector) button:not(.file-menu *)";
    if (detail > 0 && (target as Element).matches(buttons)) leave();
  });
  const word = wordRunner(board);
  place.replaceChildren(
    toolbar(board, stem, addState, leave),
    h("div", { class: "sheet" }, canvas.element, viewButtons(board, canvas)),
    h("div", { class: "details" }, inspector.element, ...advice(board, leave), keys, problem),
    word.element,
    spoken,
  );
  let text = "";
  board.watch(() => {
    if (text !== board.text.version.text) problem.textContent = "";
    text = board.text.version.text;
    place.dataset.kind = board.text.version.kind;
    place.classList.toggle("aiming", Boolean(board.aim));
  });
  board.show({});
  if (firstWord !== undefined) word.start(firstWord, Infinity);
  return {
    open: (file) => openFile(board, file),
    trace(wrongWord, takeFocus) {
      word.start(wrongWord, 0);
      if (!takeFocus) return;
      board.select(undefined);
      place.scrollIntoView({ block: "nearest" });
      word.focus();
    },
  };
}

function toolbar(board: Board, stem: string, addState: () => void, leave: () => void): HTMLElement {
  const state = button("+ State", addState, { "aria-label": "Add a state" });
  const toggleArrow = () => {
    const wasAiming = board.aim;
    board.select(undefined);
    if (!wasAiming) board.startArrow();
    leave();
  };
  const arrow = button("+ Arrow", toggleArrow, { "aria-label": "Add an arrow" });
  const undo = iconButton("↶", "Undo", () => board.travel("undo"));
  const redo = iconButton("↷", "Redo", () => board.travel("redo"));
  board.watch(() => {
    const { editable, drawing, text, aim } = board;
    const enable = (control: HTMLElement, on: boolean) =>
      control.setAttribute("aria-disabled", String(!on));
    enable(state, editable);
    enable(arrow, editable && drawing.states.length > 0);
    enable(undo, text.history.canUndo);
    enable(redo, text.history.canRedo);
    arrow.setAttribute("aria-pressed", String(Boolean(aim)));
  });
  return h("div", { class: "tools" }, state, arrow, undo, redo, fileMenu(board, stem));
}

function viewButtons(board: Board, canvas: Canvas): HTMLElement {
  const tidy = () => board.editable && board.text.replace(board.text.version.text, "");
  return h(
    "div",
    { class: "view" },
    button("Tidy", tidy, { class: "tidy", title: "Place all the states afresh" }),
    button("Fit", () => canvas.fit(), { title: "Show the whole drawing" }),
    iconButton("−", "Zoom out", () => canvas.camera.zoom(0.8)),
    iconButton("+", "Zoom in", () => canvas.camera.zoom(1.25)),
  );
}

function iconButton(icon: string, name: string, action: () => void): HTMLElement {
  return button(icon, action, { class: "icon", "aria-label": name, title: name });
}

/** The lines that say why the drawing is locked, what to try next, and what may be misread. */
function advice(board: Board, leave: () => void): HTMLElement[] {
  const locked = h("div", { class: "obstacle", "aria-live": "polite" });
  const [next, warnings] = [h("p", { class: "next" }), h("p", { class: "warnings" })];
  let shown: Version | undefined;
  board.watch(() => {
    const { version } = board.text;
    next.textContent = hint(board);
    if (version === shown) return;
    shown = version;
    locked.replaceChildren(...obstacle(board, leave));
    warnings.textContent = version.kind === "machine" ? version.notes.join("; ") : "";
  });
  return [locked, next, warnings];
}

/** The controls that run a word on the drawing. It is run again whenever the machine changes. */
function wordRunner(board: Board) {
  const word = stepper({
    trace: (word) => python("trace_drawing", { drawing: board.drawing, word }),
    show: (steps) => board.show({ steps }),
    name: (q) => nameOf(board.drawing, q),
  });
  let machine = "";
  board.watch((change) => {
    if (change === "looked" || machine === typedForm(board.drawing)) return;
    machine = typedForm(board.drawing);
    word.rerun();
  });
  return word;
}

function acceptDrop(place: HTMLElement, dropped: (file: File) => void): void {
  place.addEventListener("dragover", (event) => event.preventDefault());
  place.addEventListener("drop", (event) => {
    const [file] = event.dataTransfer?.files ?? [];
    event.preventDefault();
    if (file) dropped(file);
  });
}
