/** The names of states and the labels of arrows: as they are typed, shown and spoken. */

import { arrowAt, type Drawing, nameOf, type Part } from "./model";

export const LONGEST_NAME = 40;
const EPSILON = /^(?:[εϵλ]|eps|epsilon|lambda)$/i;
const INVISIBLE = /\p{C}/u;

/** A name for state `q`, with its spaces tidied. Throws an error that says why it will not do. */
export function readName(drawing: Drawing, q: number, typed: string): string {
  const name = typed.replace(/\s+/g, " ").trim();
  if (!name) throw new Error("A state needs a name.");
  if (INVISIBLE.test(name)) throw new Error("A name cannot hold an invisible character.");
  if ([...name].length > LONGEST_NAME) {
    throw new Error(`A name has at most ${LONGEST_NAME} characters.`);
  }
  if (drawing.states.some((state, i) => i !== q && state.name === name)) {
    throw new Error(`Another state is called ${name}.`);
  }
  return name;
}

/**
 * The symbols of a label such as `a, b, ε` or `0-9`. A comma or a space is a symbol if it is in
 * single quotes. Throws an error if the label has anything else, or a symbol outside `alphabet`.
 */
export function readLabel(typed: string, alphabet?: readonly string[]): string[] {
  const symbols = (typed.match(/'.'|[^\s,]+/gu) ?? []).flatMap(symbolsOfItem);
  const foreign = symbols.find((a) => a && alphabet && !alphabet.includes(a));
  if (foreign) throw new Error(`${foreign} is not in the alphabet, ${writeLabel(alphabet ?? [])}.`);
  return symbols;
}

function symbolsOfItem(item: string): string[] {
  const characters = [...item];
  if (INVISIBLE.test(item)) throw new Error("A symbol cannot be an invisible character.");
  if (EPSILON.test(item)) return [""];
  if (characters.length === 1) return characters;
  if (/^'.'$/u.test(item)) return characters.slice(1, 2);
  if (/^(\d-\d|[a-z]-[a-z]|[A-Z]-[A-Z])$/.test(item) && item.charAt(0) < item.charAt(2)) {
    const [first, last] = [item.charCodeAt(0), item.charCodeAt(2)];
    return Array.from({ length: last - first + 1 }, (_, i) => String.fromCharCode(first + i));
  }
  throw new Error(`${item} is not one symbol. Put commas between symbols, as in a, b.`);
}

/** A label that `readLabel` reads back. ε comes last, and five or more in a row become a range. */
export function writeLabel(symbols: readonly string[]): string {
  const runs: string[][] = [];
  for (const a of symbols.filter(Boolean)) {
    const run = runs.at(-1);
    const before = String.fromCharCode(a.charCodeAt(0) - 1);
    if (/^[1-9b-zB-Z]$/.test(a) && run?.at(-1) === before) run.push(a);
    else runs.push([/[\s,']/.test(a) || EPSILON.test(a) ? `'${a}'` : a]);
  }
  const items = runs.flatMap((run) => (run.length >= 5 ? `${run[0]}-${run.at(-1)}` : run));
  return [...items, ...(symbols.includes("") ? ["ε"] : [])].join(", ");
}

/** A state or an arrow in words, for a screen reader. */
export function describe(drawing: Drawing, part: Part): string {
  if (typeof part === "number") {
    const { name, start, final } = drawing.states[part] ?? {};
    return [`State ${name}`, start && "start", final && "final"].filter(Boolean).join(", ");
  }
  const [source, target] = [nameOf(drawing, part.source), nameOf(drawing, part.target)];
  const label = writeLabel(arrowAt(drawing, part)?.symbols ?? []);
  const where = source === target ? `Loop at ${source}` : `Arrow from ${source} to ${target}`;
  return label ? `${where} on ${label}` : `${where}, with no symbols yet`;
}
