/**
 * Writes a drawing as text that Python reads back as the same machine. It is done here, and not in
 * Python, so that each edit is saved at once, even while Python is busy.
 */

import { byEnds, type Drawing, nameOf, symbolsOf } from "./model";

const WORD = String.raw`[\p{L}\p{N}][\p{L}\p{N}_']*`;
const WORDS = `${WORD}(,${WORD})*`;
/** Names such as `seen a`, `{p,q}` or `(p,q)`. Others could be misread in a table. */
const PLAIN_NAME = new RegExp(
  String.raw`^(${WORD}([ -]${WORD})*|\{(${WORDS})?\}|\(${WORD},${WORDS}\))$`,
  "u",
);
const PLAIN_SYMBOL = /^[a-zA-Z0-9]$/;

/** A transition table, or JSON if the names or the symbols do not suit a table. */
export function typedForm(drawing: Drawing): string {
  if (!drawing.states.length) return "";
  const suitsTable =
    drawing.states.every(({ name }) => PLAIN_NAME.test(name)) &&
    symbolsOf(drawing).every((a) => PLAIN_SYMBOL.test(a));
  return suitsTable ? table(drawing) : json(drawing);
}

function table(drawing: Drawing): string {
  const hasEpsilon = drawing.arrows.some(({ symbols }) => symbols.includes(""));
  const columns = [...symbolsOf(drawing), ...(hasEpsilon ? [""] : [])];
  const heading = ["", "state", ...columns.map((a) => a || "ε")];
  const rows = drawing.states.map(({ name, start, final }, q) => {
    const leaving = drawing.arrows.filter(({ source }) => source === q);
    const cells = columns.map((a) => {
      const targets = leaving.filter(({ symbols }) => symbols.includes(a)).map((x) => x.target);
      const names = targets.sort((r, s) => r - s).map((r) => nameOf(drawing, r));
      return names.join(",") || "-";
    });
    return [`${start ? "->" : "  "}${final ? "*" : " "}`, name, ...cells];
  });
  const widths = heading.map((title, i) =>
    Math.max(title.length, ...rows.map((row) => row[i]?.length ?? 0)),
  );
  const line = (cells: string[]) => cells.map((cell, i) => cell.padEnd(widths[i] ?? 0)).join("  ");
  return [heading, ...rows].map((cells) => line(cells).trimEnd()).join("\n");
}

function json(drawing: Drawing): string {
  const moves = drawing.arrows
    .toSorted(byEnds)
    .flatMap(({ source, target, symbols }) =>
      symbols.map((a) => [nameOf(drawing, source), a, nameOf(drawing, target)]),
    );
  const fields = {
    states: drawing.states.map(({ name }) => name),
    alphabet: symbolsOf(drawing),
    transitions: moves.filter(([, a]) => a),
    epsilons: moves.filter(([, a]) => !a).map(([source, , target]) => [source, target]),
    starts: drawing.states.filter(({ start }) => start).map(({ name }) => name),
    finals: drawing.states.filter(({ final }) => final).map(({ name }) => name),
  };
  const lines = Object.entries(fields).map(([key, value]) => `  "${key}": ${list(value)}`);
  return `{\n${lines.join(",\n")}\n}`;
}

/** A list in JSON. If its items are lists too, each has a line of its own. */
function list(items: unknown[]): string {
  if (!Array.isArray(items[0])) return JSON.stringify(items);
  return `[\n${items.map((item) => `    ${JSON.stringify(item)}`).join(",\n")}\n  ]`;
}
