/** What the editor tells the reader: the next thing to try, and why a drawing cannot be edited. */

import { button, h } from "../dom";
import { worker } from "../python";
import type { Board } from "./board";
import { arrowAt } from "./model";

const BY_TOUCH = matchMedia("(pointer: coarse)").matches;
const [CLICK, DOUBLE_CLICK] = BY_TOUCH ? ["Tap", "Double-tap"] : ["Click", "Double-click"];

/** One sentence on what can be done next. */
export function hint({ drawing, selected, aim, editable }: Board): string {
  if (!editable) return "";
  if (!drawing.states.length) return `${CLICK} anywhere above to add the first state.`;
  if (aim?.source !== undefined)
    return "Choose where the arrow leads. The same state makes a loop.";
  if (aim) return "Choose the state where the arrow starts.";
  if (typeof selected === "number")
    return "Drag the ↗ to another state for an arrow, or back for a loop.";
  if (selected && !arrowAt(drawing, selected)) return "Choose a symbol, or the arrow is not kept.";
  if (selected && selected.source === selected.target) return "Drag the loop round its state.";
  if (selected) return "Drag the arrow to bend it, or drag an end to another state.";
  if (!drawing.arrows.length) return "Drag a ↗ to another state for an arrow, or back for a loop.";
  return `${CLICK} a state or an arrow to change it. ${DOUBLE_CLICK} a space to add a state.`;
}

/**
 * What to show when the text is not a machine, with the buttons by which the reader may choose to
 * replace it. Nothing else in the editor writes over such a text.
 */
export function obstacle(board: Board, leave: () => void): HTMLElement[] {
  const { kind, drawing, notes } = board.text.version;
  const replace = (label: string, action = () => board.text.edit(drawing)) =>
    button(label, () => {
      action();
      board.say("The text is replaced. Undo brings it back.");
      leave();
    });
  const afresh = () => replace("Draw a new one", () => board.text.replace("", ""));
  switch (kind) {
    case "machine":
      return [];
    case "unread":
      return [h("p", { class: "reading" }, worker.ready ? "Drawing…" : "Loading Python…")];
    case "regex":
      return [h("p", {}, "The minimal DFA of your regex."), replace("Edit this one"), afresh()];
    case "unreadable":
      return [
        h("p", { class: "unreadable" }, `The text is not drawn: ${notes[0]?.split("\n")[0]}`),
        drawing.states.length ? replace("Go back to this drawing") : afresh(),
      ];
  }
}
