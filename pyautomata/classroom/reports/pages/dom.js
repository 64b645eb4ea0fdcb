// @ts-check
// Small tools for making and finding elements, and for reading and writing numbers.

/** @typedef {Node | string | false | undefined} Child */

/**
 * A new element. Strings among its children are text, never HTML; `false` and "" are left out.
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Partial<HTMLElementTagNameMap[Tag]>} properties
 * @param {Child[]} children
 */
export function make(tag, properties = {}, ...children) {
  const element = document.createElement(tag);
  Object.assign(element, properties);
  for (const child of children) if (child) element.append(child);
  return element;
}

/**
 * @param {string} className
 * @param {() => void} onclick
 * @param {Child[]} children
 */
export function button(className, onclick, ...children) {
  return make("button", { type: "button", className, onclick }, ...children);
}

/**
 * An element that the template has.
 * @template {Element} T
 * @param {string} selector
 * @param {new () => T} type
 */
export function find(selector, type) {
  const element = document.querySelector(selector);
  if (!(element instanceof type)) throw new TypeError(`the page has no ${selector}`);
  return element;
}

/**
 * Give an attribute a value, or remove it if there is none.
 * @param {Element} element
 * @param {string} name
 * @param {string | boolean} value
 */
export function mark(element, name, value) {
  if (value === false || value === "") element.removeAttribute(name);
  else if (element.getAttribute(name) !== String(value)) element.setAttribute(name, String(value));
}

/**
 * Points as every report prints them: taken to six places, and then rounded half up.
 * @param {number} points
 */
export function formatPoints(points, places = 2) {
  const unit = 10 ** (6 - places);
  return String(Math.floor((Math.round(points * 1e6) + unit / 2) / unit) / 10 ** places);
}

/**
 * The points that were typed: null for none, and undefined if the text is not a number of points.
 * @param {string} text
 */
export function parsePoints(text) {
  const plain = text.trim().replace(",", ".");
  if (!plain) return null;
  const isNumber = /^\+?(\d{1,6}(\.\d*)?|\.\d+)(e[-+]0\d)?$/i.test(plain);
  return isNumber ? Math.round(Number(plain) * 1e6) / 1e6 : undefined;
}

/**
 * @param {number} count
 * @param {string} noun
 */
export function plural(count, noun) {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}
