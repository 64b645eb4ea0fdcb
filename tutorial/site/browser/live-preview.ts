/** A preview, such as a machine's diagram, that is redrawn as the reader types. */

import { debounce } from "./debounce";
import { h } from "./dom";
import { type Block, type Lamps, problem, render } from "./result-blocks";

const PAUSE = 250;

/** Returns the preview's element, and a function to call whenever the input changes. */
export function livePreview(blocks: () => Promise<Block[]>, mode: Lamps = "open") {
  const element = h("div", { class: "results" });
  // A word that the reader has typed under the diagram is run again on each new diagram.
  let word: string | undefined;
  element.addEventListener("input", ({ target }) => {
    word = (target as HTMLInputElement).value;
  });
  const redraw = debounce(
    async () => render(await blocks().catch((error) => [problem(error, "warning")]), mode),
    (shown) => {
      element.replaceChildren(...shown);
      element.removeAttribute("aria-busy");
      const box = element.querySelector("input");
      if (!box || word === undefined) return;
      box.value = word;
      box.dispatchEvent(new Event("input"));
    },
    PAUSE,
  );
  const refresh = () => {
    element.setAttribute("aria-busy", "true");
    redraw();
  };
  return { element, refresh };
}
