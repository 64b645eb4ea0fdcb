/** The playground: a regex or a machine in each of its forms, and compared with another. */

import { debounce } from "./debounce";
import { all, button, h, labelled, symbolBox } from "./dom";
import { Editor } from "./editor";
import { chooser, contents } from "./files";
import { livePreview } from "./live-preview";
import { notify } from "./notice";
import { fromLink, toLink } from "./playground-link";
import { type Given, python } from "./python";
import { type Block, problem, render } from "./result-blocks";

const FIRST_SIGHT: Given = { first: "(a|b)*abb", second: "", alphabet: "", syntax: "" };
const NOTATIONS = { "": "standard: a|b", textbook: "textbook: a+b", unix: "Unix: a+ repeats" };
const METHODS = {
  elimination: "eliminating states",
  arden: "solving equations",
  kleene: "Kleene's table",
};

/** Fills the page's `data-playground` places. */
export function playground(): void {
  const place = (name: string) => all(`[data-playground="${name}"]`)[0] ?? h("div");
  const refreshers: (() => void)[] = [];
  const refresh = () => {
    for (const refresher of refreshers) refresher();
  };
  const remember = debounce(async () => given(), toLink, 500);
  const changed = () => {
    refresh();
    remember();
  };

  const first = source("A regex or a table", "(a|b)*abb", changed, () => given());
  const second = source("Another regex or table", "Type a second one", changed, () => given());
  const alphabet = symbolBox({ placeholder: "automatic" });
  const syntax = menu(NOTATIONS);
  const method = menu(METHODS);
  for (const field of [alphabet, syntax, method]) field.addEventListener("input", changed);
  const given = (): Given => ({
    first: first.editor.text,
    second: second.editor.text,
    alphabet: alphabet.value,
    syntax: syntax.value,
  });

  /** A preview of the first text. It shows no errors, since those appear under the editor. */
  function region(blocks: () => Promise<Block[]>, needsReading = true): HTMLElement {
    const readable = () => python("describe", { given: given() }).then(Boolean, () => false);
    const shown = livePreview(async () => {
      if (!given().first.trim() || (needsReading && !(await readable()))) return [];
      return blocks();
    });
    refreshers.push(shown.refresh);
    return shown.element;
  }

  function stage(name: string, form: () => string, ...controls: HTMLElement[]): void {
    const result = region(() => python("convert", { given: given(), form: form() }));
    const steps = livePreview(async () =>
      fold.open ? python("steps", { given: given(), form: form() }) : [],
    );
    const fold = h("details", {}, h("summary", {}, "Steps"), steps.element);
    fold.addEventListener("toggle", steps.refresh);
    refreshers.push(steps.refresh);
    place(name).replaceChildren(h("div", { class: "stage" }, ...controls, result, fold));
  }

  const share = button("Copy link", () => copy(toLink(given())));
  first.toolbar.prepend(labelled("Alphabet", alphabet), labelled("Notation", syntax));
  first.toolbar.append(share);
  first.card.append(region(() => python("describe", { given: given() }), false));
  second.card.append(
    region(async () => (given().second.trim() ? python("compare", { given: given() }) : [])),
  );
  place("first").replaceChildren(first.card);
  place("second").replaceChildren(second.card);
  for (const form of ["nfa", "dfa", "minimal"]) stage(form, () => form);
  stage("regex", () => method.value, labelled("By", method));

  const follow = (fields: Given | undefined) => {
    if (!fields) return;
    first.editor.text = fields.first;
    second.editor.text = fields.second;
    alphabet.value = fields.alphabet;
    syntax.value = fields.syntax in NOTATIONS ? fields.syntax : "";
    refresh();
  };
  addEventListener("hashchange", () => follow(fromLink()));
  follow(fromLink() ?? FIRST_SIGHT);
  acceptDrops((file, target) => (second.card.contains(target) ? second : first).open(file));
}

/** An editor that a file can be opened into. */
function source(label: string, placeholder: string, changed: () => void, given: () => Given) {
  const remarks = h("div", { class: "results", "aria-live": "polite" });
  const typed = () => {
    remarks.replaceChildren();
    changed();
  };
  const editor = new Editor({ label, placeholder, text: "", language: "plain", changed: typed });
  async function open(file: File): Promise<void> {
    try {
      const { text, blocks } = await python("open_file", {
        ...(await contents(file)),
        given: given(),
      });
      editor.text = text;
      changed();
      remarks.replaceChildren(...(await render(blocks)));
    } catch (error) {
      remarks.replaceChildren(
        ...(await render([problem(`${file.name}: ${(error as Error).message}`)])),
      );
    }
  }
  const toolbar = h("div", { class: "toolbar" }, chooser("Open a file", open));
  return {
    editor,
    toolbar,
    open,
    card: h("div", { class: "card source" }, editor.element, toolbar, remarks),
  };
}

function menu(choices: Record<string, string>): HTMLSelectElement {
  const options = Object.entries(choices).map(([value, text]) => h("option", { value }, text));
  return h("select", {}, ...options);
}

/** A file may be dropped anywhere. It is caught before the editor would paste it as text. */
function acceptDrops(dropped: (file: File, target: Node) => void): void {
  addEventListener("dragover", (event) => event.preventDefault());
  const drop = (event: DragEvent) => {
    const [file] = event.dataTransfer?.files ?? [];
    if (!file) return;
    event.preventDefault();
    event.stopPropagation();
    dropped(file, event.target as Node);
  };
  addEventListener("drop", drop, { capture: true });
}

async function copy(link: string): Promise<void> {
  try {
    await navigator.clipboard.writeText(link);
    notify("The link is copied.", "good");
  } catch {
    notify("The link is in the address bar. Copy it from there.", "good");
  }
}
