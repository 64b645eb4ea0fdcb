/** The editor, which is CodeMirror. */

import { autocompletion, completeFromList } from "@codemirror/autocomplete";
import {
  defaultKeymap,
  history,
  historyKeymap,
  indentLess,
  indentMore,
  selectAll,
} from "@codemirror/commands";
import { python, pythonLanguage } from "@codemirror/lang-python";
import {
  bracketMatching,
  indentOnInput,
  indentUnit,
  syntaxHighlighting,
} from "@codemirror/language";
import { Annotation, StateEffect, StateField } from "@codemirror/state";
import {
  Decoration,
  drawSelection,
  EditorView,
  keymap,
  lineNumbers,
  placeholder,
} from "@codemirror/view";
import { classHighlighter } from "@lezer/highlight";
import { course } from "./course";

export interface Options {
  label: string;
  text: string;
  language: "python" | "plain";
  placeholder?: string;
  /** Called when the reader changes the text. */
  changed?: (text: string) => void;
  /** Actions, by CodeMirror's name for their key. */
  keys?: Record<string, () => void>;
}

const fromOutside = Annotation.define<true>();
const blame = StateEffect.define<number>();

/** The line at which an error arose, marked until the next change. */
const blamedLine = StateField.define({
  create: () => Decoration.none,
  update(marks, { effects, docChanged, state }) {
    const line = effects.find((effect) => effect.is(blame))?.value;
    if (line === undefined) return docChanged ? Decoration.none : marks;
    if (line < 1 || line > state.doc.lines) return Decoration.none;
    return Decoration.set(Decoration.line({ class: "blamed" }).range(state.doc.line(line).from));
  },
  provide: (field) => EditorView.decorations.from(field),
});

/** Tab indents, but only once the reader is at work here. Until then it moves on through the page. */
function tabToIndent() {
  let working = false;
  const onlyAtWork = (command: typeof indentMore) => (view: EditorView) => working && command(view);
  return [
    EditorView.updateListener.of(({ transactions, focusChanged, view }) => {
      if (transactions.some((t) => t.docChanged || t.isUserEvent("select"))) working = true;
      if ((focusChanged || transactions.length) && !view.hasFocus) working = false;
    }),
    keymap.of([{ key: "Tab", run: onlyAtWork(indentMore), shift: onlyAtWork(indentLess) }]),
  ];
}

/**
 * A tool that fills the box, for voice control or a test, focuses it and selects all at once.
 * CodeMirror may put its own selection back before it has heard of that, so it is told.
 */
const selectedFromOutside = EditorView.domEventObservers({
  focus(_, view) {
    queueMicrotask(() => {
      const selection = getSelection();
      if (selection?.anchorNode === view.contentDOM && !selection.isCollapsed) selectAll(view);
    });
  },
});

function forPython() {
  return [
    python(),
    pythonLanguage.data.of({ autocomplete: completeFromList(course.names) }),
    autocompletion({ activateOnTyping: false, icons: false }),
    syntaxHighlighting(classHighlighter),
    indentUnit.of("    "),
    indentOnInput(),
    lineNumbers(),
    EditorView.lineWrapping,
    tabToIndent(),
    blamedLine,
  ];
}

export class Editor {
  private readonly view: EditorView;

  constructor({ label, text, language, changed, keys = {}, ...options }: Options) {
    const shortcuts = Object.entries(keys).map(([key, action]) => ({
      key,
      run: () => {
        action();
        return true;
      },
    }));
    this.view = new EditorView({
      doc: text,
      extensions: [
        keymap.of([...shortcuts, ...defaultKeymap, ...historyKeymap]),
        history(),
        drawSelection(),
        bracketMatching(),
        selectedFromOutside,
        language === "python" ? forPython() : [],
        options.placeholder ? placeholder(options.placeholder) : [],
        EditorView.contentAttributes.of({ "aria-label": label, tabindex: "0" }),
        EditorView.updateListener.of(({ transactions }) => {
          const typed = transactions.some((t) => t.docChanged && !t.annotation(fromOutside));
          if (typed) changed?.(this.text);
        }),
      ],
    });
  }

  get element(): HTMLElement {
    return this.view.dom;
  }

  get text(): string {
    return this.view.state.doc.toString();
  }

  /** Replace the text, without calling `changed`. The reader can undo it. */
  set text(insert: string) {
    if (insert === this.text) return;
    const changes = { from: 0, to: this.view.state.doc.length, insert };
    this.view.dispatch({ changes, annotations: fromOutside.of(true) });
  }

  /** Mark a line, or with 0, none. */
  blame(line: number): void {
    this.view.dispatch({ effects: blame.of(line) });
  }

  focus(): void {
    this.view.focus();
  }
}
