/** The place in a page for the drawing editor, which is loaded when the place comes into sight. */

import { h } from "./dom";
import type { DrawingEditor } from "./drawing/editor";
import type { Source } from "./drawing/linked-text";

/**
 * The place, and a function that gives its editor, loading it if need be. Files are saved under the
 * name `stem`. `word` may give a word to run as soon as the editor is there.
 */
export function drawingPlace(source: Source, stem: string, word?: () => string | undefined) {
  const element = h("div", { class: "drawing-editor", role: "group", "aria-label": "Drawing" });
  let loading: Promise<DrawingEditor | undefined> | undefined;
  const load = async () => {
    const module = await import("./drawing/editor").catch(() => undefined);
    if (module) return module.drawingEditor(element, source, stem, word?.());
    const advice = "The drawing could not be loaded. You can still type, or reload the page.";
    element.replaceChildren(h("p", { class: "missing" }, advice));
  };
  const editor = () => {
    loading ??= load();
    return loading;
  };
  whenInSight(element, editor);
  return { element, editor };
}

/** Drawing needs Python, so it waits until it is in sight and cannot hold up a Check elsewhere. */
export function whenInSight(element: Element, action: () => void): void {
  const sight = new IntersectionObserver((entries) => {
    if (!entries.some(({ isIntersecting }) => isIntersecting)) return;
    sight.disconnect();
    action();
  });
  sight.observe(element);
}
