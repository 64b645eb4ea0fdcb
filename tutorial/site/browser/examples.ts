/** A page's examples, each of which turns into an editor when it is run. */

import { CodePanel } from "./code-panel";
import { button, h } from "./dom";
import { Editor } from "./editor";
import { python } from "./python";
import { compareTraces, stepThroughExample } from "./tracing/opener";

export function examples(places: HTMLElement[]): void {
  const sources = places.map((place) => place.dataset.source ?? "");
  const panels = new Map<number, CodePanel>();
  /** An example may use the names of those above it, so their results all rest on it. */
  const change = (n: number, text: string) => {
    sources[n] = text;
    for (const panel of panels.values()) panel.dropIfStale();
    compareTraces();
  };
  places.forEach((place, n) => {
    const original = [...place.childNodes];
    const opener = button("Edit and run", open, { class: "opener" });
    place.prepend(opener);

    function open(): void {
      const run = () => {
        const example = { source: editor.text, earlier: sources.slice(0, n) };
        const basis = () => JSON.stringify(sources.slice(0, n + 1));
        panel.perform((stop) => python("run_example", example, stop), basis);
      };
      const reset = () => {
        panel.clear();
        change(n, place.dataset.source ?? "");
        place.replaceChildren(opener, ...original);
        opener.focus();
      };
      const editor = new Editor({
        label: "Example",
        text: sources[n] ?? "",
        language: "python",
        keys: { "Mod-Enter": run, "Mod-Shift-Enter": run },
        changed: (text) => change(n, text),
      });
      const runButton = button("Run", run, { class: "primary" });
      const panel = new CodePanel(
        editor,
        [runButton, button("Reset", reset, { class: "quiet last" })],
        "open",
      );
      panels.set(n, panel);
      stepThroughExample(panel.element, () => ({
        source: editor.text,
        earlier: sources.slice(0, n),
      }));
      place.replaceChildren(h("div", { class: "card" }, panel.element));
      // On a touch screen, focus in the editor would bring up a keyboard over the result.
      (matchMedia("(pointer: coarse)").matches ? runButton : editor).focus();
      run();
    }
  });
}
