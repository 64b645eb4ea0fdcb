/** The playground: a regex or a machine in each of its forms, and compared with another. */

import { debounce } from "./debounce";
import { all, button, h, labelled, symbolBox } from "./dom";
import { drawingPlace } from "./drawing-place";
import { Editor } from "./editor";
import { chooser, contents } from "./files";
import { livePreview } from "./live-preview";
import { notify } from "./notice";
import * as fields from "./playground-fields";
import { fromLink, toLink } from "./playground-link";
import { type Given, python } from "./python";
import { type Block, problem, render, sentence } from "./result-blocks";
import * as store from "./store";
import { typeWord } from "./word-stepper";

const NOTATIONS = { "": "standard: a|b", textbook: "textbook: a+b", unix: "Unix: a+ repeats" };
const METHODS = {
  elimination: "eliminating states",
  arden: "solving equations",
  kleene: "Kleene's table",
};

/** Fills the page's `data-playground` places. All that it shows follows from the saved fields. */
export function playground(): void {
  const place = (name: string) => all(`[data-playground="${name}"]`)[0] ?? h("div");
  const article = place("first").closest("article") ?? document.body;
  const refreshers: (() => void)[] = [];
  const word = () => fields.current().word || undefined;

  const first = textEditor("first", "A regex or a table", "(a|b)*abb");
  const second = textEditor("second", "Another regex or table", "Type a second one");
  const settings = {
    alphabet: symbolBox({ placeholder: "automatic" }),
    syntax: menu(NOTATIONS),
    method: menu(METHODS),
  };
  for (const [name, control] of Object.entries(settings)) {
    control.addEventListener("input", () => fields.change({ [name]: control.value }));
  }
  article.addEventListener("input", ({ target }) => {
    if (target instanceof HTMLInputElement && target.closest(".lamps")) {
      fields.change({ word: target.value });
    }
  });

  /** A preview of the first text. It shows no errors, since those appear under the editor. */
  function region(blocks: () => Promise<Block[]>, needsReading = true): HTMLElement {
    const readable = () => python("describe", { given: given() }).then(Boolean, () => false);
    const shown = livePreview(async () => {
      if (!given().first.trim() || (needsReading && !(await readable()))) return [];
      return blocks();
    }, word);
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

  const save = (text: string) => fields.change({ first: text });
  const drawing = drawingPlace({ given, save, layoutSlot: fields.LAYOUT_SLOT }, "machine", word);
  const openFirst = async (file: File) => (await drawing.editor())?.open(file);
  const aside = h("div", { class: "set-aside", "aria-live": "polite" });
  const firstCard = card(
    drawing.element,
    h("p", { class: "as-text" }, "The same as text: type a regex or a table"),
    first.element,
    toolbar(
      labelled("Alphabet", settings.alphabet),
      labelled("Notation", settings.syntax),
      button("Copy link", () => copy(toLink(fields.current()))),
    ),
    region(() => python("describe", { given: given() }), false),
  );
  const remarks = h("div", { class: "results", "aria-live": "polite" });
  const secondCard = card(
    second.element,
    toolbar(chooser("Open a file", (file) => openSecond(file, remarks))),
    remarks,
    region(async () => (given().second.trim() ? python("compare", { given: given() }) : [])),
  );
  place("first").replaceChildren(aside, firstCard);
  place("second").replaceChildren(secondCard);
  for (const form of ["nfa", "dfa", "minimal"]) stage(form, () => form);
  stage("regex", () => settings.method.value, labelled("By", settings.method));
  acceptDrops((file, target) => {
    const onCompare = secondCard.closest("section")?.contains(target);
    (onCompare ? secondCard : firstCard).scrollIntoView({ block: "nearest" });
    return onCompare ? openSecond(file, remarks) : openFirst(file);
  });

  const updateAddress = debounce(async () => fields.current(), toLink, 500);
  let shown: fields.Fields | undefined;
  function show(): void {
    const [before, now] = [shown, fields.current()];
    const changed = (name: keyof fields.Fields) => now[name] !== before?.[name];
    shown = now;
    first.text = now.first;
    second.text = now.second;
    if (settings.alphabet.value !== now.alphabet) settings.alphabet.value = now.alphabet;
    settings.syntax.value = given().syntax;
    settings.method.value = Object.hasOwn(METHODS, now.method) ? now.method : "elimination";
    if (changed("second")) remarks.replaceChildren();
    if (before && changed("word")) typeWord(article, now.word);
    if ((["first", "second", "alphabet", "syntax", "method"] as const).some(changed)) {
      for (const refresh of refreshers) refresh();
    }
  }
  const showAside = () => aside.replaceChildren(...fields.setAside().map(offerBack));
  store.watch((slot) => {
    if (slot === fields.ASIDE_SLOT) showAside();
    if (slot !== fields.SLOT && slot !== fields.LAYOUT_SLOT) return;
    show();
    updateAddress();
  });
  const followLink = () => {
    const linked = fromLink();
    if (!linked) return;
    fields.adopt(linked);
    toLink(fields.current());
  };
  addEventListener("hashchange", followLink);
  followLink();
  show();
  showAside();
}

function given(): Given {
  const { first, second, alphabet, syntax } = fields.current();
  return { first, second, alphabet, syntax: Object.hasOwn(NOTATIONS, syntax) ? syntax : "" };
}

function textEditor(name: "first" | "second", label: string, placeholder: string): Editor {
  const changed = (text: string) => fields.change({ [name]: text });
  const text = fields.current()[name];
  return new Editor({ label, placeholder, text, language: "plain", changed });
}

function card(...parts: HTMLElement[]): HTMLElement {
  return h("div", { class: "card source" }, ...parts);
}

function toolbar(...controls: HTMLElement[]): HTMLElement {
  return h("div", { class: "toolbar" }, ...controls);
}

/** A line about some work that a link has replaced, with the buttons that settle it. */
function offerBack({ first, second }: fields.Fields, index: number): HTMLElement {
  return h(
    "div",
    {},
    h("p", {}, "Your earlier work is set aside: ", h("code", {}, (first || second).slice(0, 60))),
    button("Bring it back", () => fields.bringBack(index)),
    button("Discard", () => fields.discard(index), { class: "quiet" }),
  );
}

async function openSecond(file: File, remarks: HTMLElement): Promise<void> {
  let blocks: Block[];
  try {
    const opened = await python("open_file", { ...(await contents(file)), given: given() });
    fields.change({ second: opened.text });
    blocks = opened.warnings.map((warning) => sentence(warning, "warning"));
  } catch (error) {
    blocks = [problem(`${file.name}: ${(error as Error).message}`)];
  }
  remarks.replaceChildren(...(await render(blocks)));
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
