/** Opens a file into the drawing, and saves the drawing as one. */

import { button, h } from "../dom";
import { chooser, contents, offer } from "../files";
import { python } from "../python";
import type { Board } from "./board";
import { writeLayout } from "./layout";
import { picture } from "./render";

const FORMATS = { JFLAP: ".jff", JSON: ".json", TikZ: ".tex", SVG: ".svg" };

export async function openFile(board: Board, file: File): Promise<void> {
  try {
    const given = board.text.source.given();
    const opened = await python("open_file", { ...(await contents(file)), given });
    board.text.replace(opened.text, writeLayout({ positions: opened.positions, bends: [] }));
    if (opened.warnings.length) board.say(`${file.name}: ${opened.warnings.join("; ")}`, "problem");
    else board.say(`Opened ${file.name}.`);
  } catch (error) {
    board.say(`${file.name}: ${(error as Error).message}`, "problem");
  }
}

/** A button that unfolds Open and each way to save. A file is called `stem`, with its extension. */
export function fileMenu(board: Board, stem: string): HTMLElement {
  const saves = Object.entries(FORMATS).map(([format, extension]) =>
    button(`Save as ${format}`, () => save(board, stem, extension)),
  );
  const open = chooser("Open…", (file) => openFile(board, file));
  const items = h("div", { class: "items", hidden: "" }, open, ...saves);
  const unfold = (isOpen: boolean) => {
    if (!isOpen && items.matches(":focus-within")) opener.focus();
    items.hidden = !isOpen;
    if (isOpen) items.scrollIntoView({ block: "nearest" });
    opener.setAttribute("aria-expanded", String(isOpen));
  };
  const opener = button("File", () => unfold(Boolean(items.hidden)), { "aria-expanded": "false" });
  const menu = h("div", { class: "file-menu" }, opener, items);
  items.addEventListener("click", () => unfold(false));
  menu.addEventListener("keydown", ({ key }) => key === "Escape" && unfold(false));
  for (const event of ["pointerdown", "focusin"]) {
    addEventListener(event, ({ target }) => {
      if (target instanceof Node && !menu.contains(target)) unfold(false);
    });
  }
  return menu;
}

async function save(board: Board, stem: string, extension: string): Promise<void> {
  const { kind, drawing } = board.text.version;
  try {
    if (kind !== "machine" && kind !== "regex") throw new Error("the text has not been drawn");
    if (!drawing.states.length) throw new Error("the drawing is empty");
    const text = await python("save_drawing", { drawing, extension, picture: picture(drawing) });
    offer(stem + extension, text);
    board.say(`Saved ${stem}${extension}.`);
  } catch (error) {
    board.say(`Nothing was saved: ${(error as Error).message}.`, "problem");
  }
}
