/** A worksheet's tables. Rows come and go without disturbing the box that is being typed in. */

import { h, symbolBox } from "../dom";
import type { Cell, Table } from "./types";

export class Tables {
  readonly element = h("div", { class: "tables" });
  /** The box of every cell that has been shown, by the cell's key. */
  readonly boxes = new Map<string, HTMLInputElement>();
  /** The tables and rows that have been built, by a description of what does not change in them. */
  private readonly built = new Map<string, HTMLElement>();

  show(tables: Table[]): void {
    const shown = tables.map((table, n) => {
      const element = this.once([n, table.title, table.heading], () => emptyTable(table));
      const rows = table.rows.map((row) => {
        const parts = row.map((part) => (typeof part === "string" ? part : part.key));
        return this.once(parts, () => h("tr", {}, ...row.map((part) => this.cell(part))));
      });
      arrange(element.querySelector("tbody") as HTMLElement, rows);
      return element;
    });
    arrange(this.element, shown);
  }

  private once(description: unknown[], build: () => HTMLElement): HTMLElement {
    const key = JSON.stringify(description);
    const element = this.built.get(key) ?? build();
    this.built.set(key, element);
    return element;
  }

  private cell(part: string | Cell): HTMLElement {
    if (typeof part === "string") return h("th", { scope: "row" }, part);
    // A phone's own keyboard would hide the picture, and has no ε. The keypad has every key needed.
    const box = symbolBox({ "aria-label": part.label, "data-key": part.key, inputmode: "none" });
    this.boxes.set(part.key, box);
    return h("td", { class: part.keypad.mode }, box);
  }
}

function emptyTable({ title, heading }: Table): HTMLElement {
  const names = heading.map((name) => h("th", { scope: "col" }, name));
  const head = names.length > 0 && h("thead", {}, h("tr", {}, ...names));
  return h("table", {}, title && h("caption", {}, title), head, h("tbody"));
}

/** Like `replaceChildren`, but a child that stays is not taken out, and so keeps the focus. */
function arrange(parent: HTMLElement, wanted: Element[]): void {
  for (const child of [...parent.children]) if (!wanted.includes(child)) child.remove();
  wanted.forEach((child, n) => {
    if (parent.children[n] !== child) parent.insertBefore(child, parent.children[n] ?? null);
  });
}
