/** Lays out the text of an error and of the advice on it. All of it stays text. */

import { type Child, h } from "./dom";

const LINE_AND_CARET = /^(.*)\n( *)\^$/m;

/** A sentence in which whatever is between backticks is set as code. */
export function withCode(text: string): Child[] {
  return text.split(/`([^`]+)`/).map((part, n) => (n % 2 ? h("code", {}, part) : part));
}

/**
 * Text in which the character above a lone `^` is marked instead. A caret is right only while its
 * line does not wrap, and on a phone it would be off the screen.
 */
export function withCaretAsMark(text: string): Child[] {
  const found = LINE_AND_CARET.exec(text);
  if (!found) return [text];
  const [whole, line = "", gap = ""] = found;
  const characters = [...line.padEnd(gap.length + 1)];
  return [
    text.slice(0, found.index) + characters.slice(0, gap.length).join("").trimStart(),
    h("mark", {}, characters[gap.length] ?? " "),
    characters.slice(gap.length + 1).join("") + text.slice(found.index + whole.length),
  ];
}
