/** A page's examples, each of which turns into an editor when it is run. */

import { CodePanel } from "./code-panel";
import { button, h } from "./dom";
import { Editor } from "./editor";
import { python } from "./python";

export function examples(places: HTMLElement[]): void {
  const sources = places.map((place) => place.dataset.source ?? "");
  places.forEach((place, n) => {
    const original = [...place.childNodes];
    const opener = button("Edit and run", open, { class: "opener" });
    place.prepend(opener);

    function open(): void {
      const run = () => {
        const example = { source: editor.text, earlier: sources.slice(0, n) };
        panel.perform((stop) => python("run_example", example, stop));
      };
      const reset = () => {
        panel.clear();
        sources[n] = place.dataset.source ?? "";
        place.replaceChildren(opener, ...original);
        opener.focus();
      };
      const editor = new Editor({
        label: "Example",
        text: sources[n] ?? "",
        language: "python",
        keys: { "Mod-Enter": run, "Mod-Shift-Enter": run },
        changed: (text) => sources.splice(n, 1, text),
      });
      const runButton = button("Run", run, { class: "primary" });
      const panel = new CodePanel(
        editor,
        [runButton, button("Reset", reset, { class: "quiet last" })],
        "open",
      );
      place.replaceChildren(h("div", { class: "card" }, panel.element));
      // On a touch screen, focus in the editor would bring up a keyboard over the result.
      (matchMedia("(pointer: coarse)").matches ? runButton : editor).focus();
      run();
    }
  });
}
