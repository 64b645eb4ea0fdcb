/** Shows a function's code, coloured as in the editor, with the part that has just run marked. */

import { pythonLanguage } from "@codemirror/lang-python";
import { classHighlighter, highlightTree } from "@lezer/highlight";
import { h } from "../dom";
import type { Listing } from "./trace";

/** The lines of a listing, in which the text from `from` to `to` is marked. */
export function listingLines(listing: Listing, [from, to]: [number, number]): HTMLElement[] {
  const colours = coloursOf(listing);
  const coloured = (start: number, end: number) => {
    const pieces = [];
    for (let at = start, next = start; at < end; at = next) {
      while (next < end && colours[next] === colours[at]) next++;
      pieces.push(h("span", { class: colours[at] ?? "" }, listing.text.slice(at, next)));
    }
    return pieces;
  };

  let start = 0;
  return listing.text.split("\n").flatMap((text, index) => {
    const [first, last] = [start, start + text.length];
    start = last + 1;
    if (listing.hidden.includes(index)) return [];
    const indent = text.length - text.trimStart().length;
    const [left, right] = [Math.max(from, first + indent), Math.min(to, last)];
    const isMarked = left < right;
    const code = isMarked
      ? [
          ...coloured(first, left),
          h("mark", {}, ...coloured(left, right)),
          ...coloured(right, last),
        ]
      : coloured(first, last);
    const number = h("span", { class: "number" }, String(listing.first + index));
    const line = h("div", {}, number, h("code", {}, ...code));
    if (isMarked) line.setAttribute("aria-current", "step");
    return [line];
  });
}

const known = new WeakMap<Listing, string[]>();

/** The CSS class of each character. */
function coloursOf(listing: Listing): string[] {
  let colours = known.get(listing);
  if (!colours) {
    const found = new Array<string>(listing.text.length).fill("");
    const tree = pythonLanguage.parser.parse(listing.text);
    highlightTree(tree, classHighlighter, (from, to, name) => found.fill(name, from, to));
    colours = found;
    known.set(listing, colours);
  }
  return colours;
}
