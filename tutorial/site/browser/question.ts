/** A design question in the page. A machine may be drawn or typed, and a regex is previewed. */

import type { CodePanel } from "./code-panel";
import { h } from "./dom";
import { drawingPlace, whenInSight } from "./drawing-place";
import { livePreview } from "./live-preview";
import { python } from "./python";
import * as store from "./store";
import { taskPanel } from "./task";

export function question(place: HTMLElement, slot: string): void {
  const panel = taskPanel(place, slot, undefined, {
    label: "Your answer to this question",
    language: "plain",
    placeholder: "Type your answer",
  });
  panel.element.classList.add("designing");
  const name = slot.replace("question-", "");
  const { alphabet, syntax = "" } = place.dataset;
  if (alphabet) addDrawing(panel, name, alphabet, syntax);
  else addPreview(panel, name);
}

function addDrawing(panel: CodePanel, name: string, alphabet: string, syntax: string): void {
  const slot = `question-${name}`;
  const source = {
    given: () => ({ first: store.load(slot).text, second: "", alphabet, syntax }),
    save: (text: string) => store.save(slot, { text }),
    layoutSlot: `layout-${name}`,
  };
  const { element, editor } = drawingPlace(source, name);
  panel.element.prepend(
    element,
    h("p", { class: "as-text" }, "The same answer as text, which you can also type"),
  );

  // Check offers a button for each wrong word. The first word is put on the drawing at once.
  const trace = async (offer: HTMLElement | null, takeFocus: boolean) => {
    if (offer) (await editor())?.trace(offer.dataset.word ?? "", takeFocus);
  };
  const traceFirst = () => trace(panel.results.querySelector("[data-word]"), false);
  new MutationObserver(traceFirst).observe(panel.results, { childList: true });
  panel.results.addEventListener("click", ({ target }) =>
    trace((target as Element).closest("[data-word]"), true),
  );
}

function addPreview(panel: CodePanel, name: string): void {
  const slot = `question-${name}`;
  const preview = livePreview(async () => {
    const { text } = store.load(slot);
    return text.trim() ? python("preview", { name, text }) : [];
  });
  preview.element.classList.add("preview");
  panel.element.classList.add("previewed");
  panel.element.firstElementChild?.after(preview.element);
  store.watch((other) => other === slot && preview.refresh());
  whenInSight(panel.element, preview.refresh);
}
