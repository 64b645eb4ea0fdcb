// @ts-check
// A student's code, and what the checker found about it, as elements.

import { at, data, pictureAt } from "./data.js";
import { make } from "./dom.js";

/** @import { Cell, Student } from "./data.js" */

/** @param {Cell} cell */
export function tag({ kind, standing }) {
  return make("span", { className: `tag ${kind}` }, standing);
}

/** @param {number} index */
export function finding(index) {
  const element = make("div", { innerHTML: at(data.findings, index) });
  for (const image of element.querySelectorAll("img")) {
    pictureAt(Number(image.dataset.picture)).then((svg) => {
      image.src = `data:image/svg+xml,${encodeURIComponent(svg)}`;
    });
  }
  return element;
}

/**
 * The answer's definitions, and on request the file with those lit.
 * @param {Student} student
 * @param {Cell} cell
 */
export function answerCode(student, cell) {
  const code = cell.code.length ? cell.code : student.code;
  const file = cell.file || (code.length ? student.file : "");
  const title = file && make("h3", {}, file);
  if (!code.length) return title && make("div", {}, title);
  const scrolling = { className: "excerpt", tabIndex: 0, role: "group", ariaLabel: "Code" };
  if (!cell.lines.length) return make("div", {}, title, make("div", scrolling, listing(code, [])));
  const excerpts = cell.lines.map(([first, last]) => listing(code, [], first, last));
  const all = make("details", {}, make("summary", {}, "The whole file"));
  all.ontoggle = () => {
    if (all.childElementCount === 1) all.append(listing(code, cell.lines));
    if (all.open) all.querySelector(".lit")?.scrollIntoView({ block: "center" });
  };
  return make("div", {}, title, make("div", scrolling, ...excerpts), all);
}

/**
 * @param {number[]} code
 * @param {number[][]} lit The first and last line of each part to light up.
 */
export function listing(code, lit, first = 1, last = code.length) {
  const element = make("div", { className: "code" });
  code.slice(first - 1, last).forEach((index, offset) => {
    const number = first + offset;
    const line = make("div", { innerHTML: at(data.lines, index) });
    const isLit = lit.some(([from = 0, to = 0]) => from <= number && number <= to);
    line.dataset.line = String(number);
    line.classList.toggle("lit", isLit);
    element.append(line);
  });
  return element;
}
