/** A preview, such as a machine's diagram, that is redrawn as the reader types. */

import { debounce } from "./debounce";
import { h } from "./dom";
import { type Block, problem, render } from "./result-blocks";
import { typeWord } from "./word-stepper";

const PAUSE = 250;

/**
 * Returns the preview's element, and a function to call whenever the input changes.
 * `pageWord` may give a word to run on the diagram, in place of the one last typed under it.
 */
export function livePreview(blocks: () => Promise<Block[]>, pageWord?: () => string | undefined) {
  const element = h("div", { class: "results" });
  // A word that the reader has typed under the diagram is run again on each new diagram.
  let word: string | undefined;
  element.addEventListener("input", ({ target }) => {
    word = (target as HTMLInputElement).value;
  });
  const redraw = debounce(
    async () => render(await blocks().catch((error) => [problem(error, "warning")]), "open"),
    (shown) => {
      element.replaceChildren(...shown);
      element.removeAttribute("aria-busy");
      const wanted = pageWord ? pageWord() : word;
      if (wanted !== undefined) typeWord(element, wanted);
    },
    PAUSE,
  );
  const refresh = () => {
    element.setAttribute("aria-busy", "true");
    redraw();
  };
  return { element, refresh };
}
