/** Helpers that build DOM elements. A string always becomes text, never markup. */

export type Child = Node | string | false | undefined;

/** The children that are really there: `cond && child` may stand for none. */
export function present(children: Child[]): (Node | string)[] {
  return children.filter((child): child is Node | string => Boolean(child));
}

/** An element with its attributes and children. */
export function h<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  attributes: Record<string, string> = {},
  ...children: Child[]
): HTMLElementTagNameMap[Tag] {
  const element = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
  element.append(...present(children));
  return element;
}

export type Attributes = Record<string, string | number>;

/** An SVG element with its attributes and children. Numbers are rounded to one decimal place. */
export function svg(tag: string, attributes: Attributes, ...children: (Node | string)[]) {
  const element = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) {
    element.setAttribute(name, typeof value === "number" ? String(+value.toFixed(1)) : value);
  }
  element.append(...children);
  return element;
}

/** A button that does something. */
export function button(label: string, action: () => void, attributes = {}): HTMLButtonElement {
  const element = h("button", { type: "button", ...attributes }, label);
  element.addEventListener("click", action);
  return element;
}

/** A form field under its label. */
export function labelled(label: string, field: HTMLElement): HTMLLabelElement {
  return h("label", { class: "field" }, h("span", {}, label), field);
}

/** A box for one line of symbols, which a phone must not correct. */
export function symbolBox(attributes: Record<string, string>): HTMLInputElement {
  const verbatim = { autocapitalize: "off", autocomplete: "off", spellcheck: "false" };
  return h("input", { type: "text", ...verbatim, ...attributes });
}

/** Every element that matches. */
export function all(selector: string, within: ParentNode = document): HTMLElement[] {
  return [...within.querySelectorAll<HTMLElement>(selector)];
}
