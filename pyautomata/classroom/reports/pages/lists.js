// @ts-check
// The grid of students and the list of mistakes: what they show, and in what order.

import { described, ownAt } from "./changes.js";
import { at, data, WHOLE } from "./data.js";
import { answerAt, cellAt, rowAt } from "./decisions.js";
import { find, formatPoints, mark } from "./dom.js";
import {
  answersOf,
  attentionOf,
  countedRow,
  givenAt,
  isEdited,
  isGiven,
  membersOf,
  mistakeAt,
  oneEach,
  pointsAt,
  sharedByAll,
  totalOf,
} from "./totals.js";

/** @import { SharedMistake, Place } from "./data.js" */

export const grid = find("#grid", HTMLTableElement);
export const search = find("#search", HTMLInputElement);
export const filter = find("#filter", HTMLSelectElement);
export const exerciseChoice = find("#exercise", HTMLSelectElement);
export const mistakeList = find("#mistakes", HTMLElement);
export const mistakeButtons = [...mistakeList.querySelectorAll("button")];

/** The name and the total come before the exercises. */
const FIRST_EXERCISE = 2;
const body = at(grid.tBodies, 0);
const rows = [...body.rows];
const searchable = data.students.map(({ name, id }) => plainly(`${name} ${id}`));
let order = data.students.map((_, student) => student);

/**
 * Text without case or accents.
 * @param {string} text
 */
function plainly(text) {
  return text.normalize("NFKD").replace(/\p{M}/gu, "").toLowerCase();
}

/** @param {Place} place */
export function elementAt({ student, exercise }) {
  return at(at(rows, student).cells, exercise === WHOLE ? 0 : exercise + FIRST_EXERCISE);
}

/**
 * The place that an element in the grid stands for.
 * @param {Element} element
 * @returns {Place | undefined}
 */
export function placeOf(element) {
  const cell = element.closest("td, th");
  const student = cell?.parentElement?.dataset.student;
  if (!(cell instanceof HTMLTableCellElement) || student === undefined) return undefined;
  const exercise = cell.cellIndex - FIRST_EXERCISE;
  return { student: Number(student), exercise: data.questions[exercise] ? exercise : WHOLE };
}

export function visibleStudents() {
  return order.filter((student) => !at(rows, student).hidden);
}

export function visibleMistakes() {
  return data.mistakes.filter((_, index) => !at(mistakeButtons, index).parentElement?.hidden);
}

/** @type {(element: Element | ChildNode | null, text: string) => void} */
function setText(element, text) {
  if (element && element.textContent !== text) element.textContent = text;
}

/** A row that has not been worked out again since it was painted is up to date. */
const painted = new WeakSet();

/**
 * Show the marker's changes to a row.
 * @param {number} student
 */
export function paintRow(student) {
  if (painted.has(rowAt(student))) return;
  painted.add(rowAt(student));
  const row = at(rows, student);
  const total = totalOf(student);
  const totalCell = at(row.cells, 1);
  const { unsettled } = rowAt(student);
  setText(totalCell, total === null ? "none" : formatPoints(total));
  mark(totalCell, "data-comment", isGiven(ownAt({ student, exercise: WHOLE })));
  mark(row, "data-attention", Boolean(attentionOf(student)));
  mark(row, "data-unused", ![student, undefined].includes(countedRow(student)));
  for (const place of answersOf(student)) {
    const [element, cell, { points, comment }] = [elementAt(place), cellAt(place), givenAt(place)];
    const isPlaced = cell !== at(data.students, student).cells[place.exercise];
    if (isPlaced || element.dataset.placed) {
      element.classList.replace(at(element.classList, 0), cell.kind);
      setText(element.firstChild, data.kinds[cell.kind]?.[0] ?? "");
    }
    const waits = unsettled.some((each) => each.place.exercise === place.exercise);
    mark(element, "data-placed", isPlaced);
    mark(element, "data-points", points === null ? "" : formatPoints(points));
    mark(element, "data-comment", Boolean(comment));
    mark(
      element,
      "data-needs-attention",
      waits || (Boolean(cell.attentionReason) && points === null),
    );
  }
}

/**
 * Show how many have a mistake, and what the marker has given it.
 * @param {SharedMistake} mistake
 * @param {number} index
 */
export function paintMistake(mistake, index) {
  const members = membersOf(mistake);
  const entry = at(mistakeButtons, index);
  const shared = sharedByAll(oneEach(members));
  const joined = oneEach(members).filter((place) => answerAt(place).joined).length;
  const same = isGiven(shared) ? described(shared) : "";
  const given = shared.differs && mistake.likeness ? "marked differently" : same;
  setText(entry.firstElementChild, String(oneEach(members).length));
  setText(entry.lastElementChild, joined ? `${given} · ${joined} joined since` : given);
}

/** @type {[Element, string][]} */
let selectionMarks = [];

/**
 * Outline a place and the others with its mistake, and make it where Tab enters each list.
 * @param {Place | undefined} place
 */
export function paintSelection(place) {
  for (const [element, name] of selectionMarks) element.removeAttribute(name);
  selectionMarks = [];
  const mistake = place && mistakeAt(place);
  /** @type {(element: Element, name: string, value?: string) => void} */
  const set = (element, name, value = "true") => {
    element.setAttribute(name, value);
    selectionMarks.push([element, name]);
  };
  if (place) {
    set(at(rows, place.student), "class", "current");
    set(elementAt(place), "aria-selected");
    set(elementAt(place), "aria-label", spoken(place));
  }
  if (mistake) {
    for (const member of membersOf(mistake)) set(elementAt(member), "data-same");
    set(buttonOf(mistake), "aria-current");
  }
  const [students, mistakes] = [visibleStudents(), visibleMistakes()];
  const first = students[0] === undefined ? undefined : { student: students[0], exercise: WHOLE };
  const cell = place && students.includes(place.student) ? place : first;
  const entry = mistake && mistakes.includes(mistake) ? mistake : mistakes[0];
  for (const old of document.querySelectorAll('.scroll [tabindex="0"]')) {
    old.setAttribute("tabindex", "-1");
  }
  if (cell) elementAt(cell).tabIndex = 0;
  if (entry) buttonOf(entry).tabIndex = 0;
}

/** @param {SharedMistake} mistake */
function buttonOf(mistake) {
  return at(mistakeButtons, data.mistakes.indexOf(mistake));
}

/**
 * A place in words, for a tooltip or a screen reader.
 * @param {Place} place
 */
export function spoken(place) {
  const { name } = at(data.students, place.student);
  if (place.exercise === WHOLE) return name;
  return `${name}, ${at(data.questions, place.exercise).heading}: ${cellAt(place).standing}`;
}

/**
 * Whether the filter lets through a student's answers, or a group's.
 * @param {Place[]} places
 */
function passesFilter(places) {
  const isShort = (/** @type {Place} */ place) =>
    place.exercise !== WHOLE && pointsAt(place) < at(data.questions, place.exercise).worth;
  switch (filter.value) {
    case "":
      return true;
    case "lost":
      return places.some(isShort);
    case "attention":
      return places.some(({ student }) => attentionOf(student));
    case "edited":
      return places.some(isEdited);
    case "unedited":
      return !places.some(isEdited);
    default:
      return places.some((p) => p.exercise !== WHOLE && cellAt(p).kind === filter.value);
  }
}

/** Hide what the search, the filter and the choice of exercise leave out. */
export function applyFilters() {
  const words = plainly(search.value).split(/\s+/);
  const isFound = searchable.map((text) => words.every((word) => text.includes(word)));
  const only = exerciseChoice.value ? Number(exerciseChoice.value) : undefined;
  rows.forEach((row, student) => {
    const all = [{ student, exercise: WHOLE }, ...answersOf(student)];
    const places = all.filter(({ exercise }) => exercise === (only ?? exercise));
    row.hidden = !(isFound[student] && passesFilter(places));
  });
  data.mistakes.forEach((mistake, index) => {
    const found = membersOf(mistake).filter(({ student }) => isFound[student]);
    const isShown = found.length && mistake.exercises.some((each) => each === (only ?? each));
    at(mistakeButtons, index).parentElement?.toggleAttribute(
      "hidden",
      !(isShown && passesFilter(found)),
    );
  });
  const [shown, all] = mistakeList.hidden
    ? [visibleStudents().length, rows.length]
    : [visibleMistakes().length, data.mistakes.length];
  find("#shown", HTMLElement).textContent = shown < all ? `${shown} of ${all}` : "";
}

/**
 * Sort by "name", "total" or an exercise's place. Asking again turns the order round.
 * @param {string} by
 */
export function sortBy(by) {
  const heading = find(`#grid th:has([data-sort="${by}"])`, HTMLElement);
  const sign = heading.getAttribute("aria-sort") === "ascending" ? -1 : 1;
  grid.querySelector("[aria-sort]")?.removeAttribute("aria-sort");
  heading.setAttribute("aria-sort", sign > 0 ? "ascending" : "descending");
  const keys = data.students.map((_, student) => sortKey(student, by));
  const compare = (/** @type {number} */ a, /** @type {number} */ b) =>
    at(keys, a)[0] - at(keys, b)[0] || at(keys, a)[1] - at(keys, b)[1];
  order = order.toSorted((a, b) => sign * compare(a, b) || a - b);
  body.append(...order.map((student) => at(rows, student)));
}

/**
 * Within an exercise, those who made the same mistake come together, the commonest first.
 * @param {number} student
 * @param {string} by
 * @returns {[number, number]}
 */
function sortKey(student, by) {
  if (by === "name") return [student, 0];
  if (by === "total") return [totalOf(student) ?? -1, 0];
  const place = { student, exercise: Number(by) };
  const mistake = mistakeAt(place);
  return [pointsAt(place), mistake ? data.mistakes.indexOf(mistake) : data.mistakes.length];
}
