/** A region that keeps up with what is being typed. */

import { type Block, type Lamps, problem, render } from "./blocks";
import { h } from "./dom";
import { latest } from "./latest";

const PAUSE = 250;

/** The region, and the function to call when its blocks may have changed. */
export function live(blocks: () => Promise<Block[]>, mode: Lamps = "open") {
  const element = h("div", { class: "results" });
  const redraw = latest(
    async () => render(await blocks().catch((error) => [problem(error, "warning")]), mode),
    (shown) => {
      element.replaceChildren(...shown);
      element.removeAttribute("aria-busy");
    },
    PAUSE,
  );
  const refresh = () => {
    element.setAttribute("aria-busy", "true");
    redraw();
  };
  return { element, refresh };
}
