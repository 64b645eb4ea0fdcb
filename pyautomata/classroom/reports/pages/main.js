// @ts-check
// Joins the lists to the panel, and answers the mouse and the keyboard.

import { lastChange, undo } from "./changes.js";
import { at, data, WHOLE } from "./data.js";
import { find, mark } from "./dom.js";
import { importEarlierEdits } from "./earlier-page.js";
import {
  applyFilters,
  elementAt,
  exerciseChoice,
  filter,
  grid,
  mistakeButtons,
  mistakeList,
  paintMistake,
  paintRow,
  paintSelection,
  placeOf,
  search,
  sortBy,
  spoken,
  visibleMistakes,
  visibleStudents,
} from "./lists.js";
import { download, loadOverrides } from "./overrides.js";
import { paintHeader, paintOverview } from "./overview.js";
import { panel, refreshPanel, showPanel } from "./panel.js";
import { events } from "./storage.js";
import { answersOf, membersOf, mistakeAt, oneEach } from "./totals.js";

/** @import { SharedMistake, Place } from "./data.js" */

const PAGE_ROWS = 15;
const side = find("#side", HTMLElement);

/** @type {Place | undefined} */
let current;

/** @param {Place | undefined} place */
function select(place) {
  current = place;
  paintSelection(place);
  if (!place) paintOverview(goFromPanel); // it is not kept up to date while the marker types
  showPanel(place, !mistakeList.hidden, goFromPanel);
  side.scrollTop = 0;
}

/**
 * The button that was pressed is about to go, so the focus must be put somewhere.
 * @param {Place | undefined} place
 */
function goFromPanel(place) {
  select(place);
  if (place && mistakeList.hidden) elementAt(place).scrollIntoView({ block: "nearest" });
  const chip = panel.querySelector("details[open] [aria-current]");
  (chip instanceof HTMLElement ? chip : side).focus();
}

/** @param {Place | undefined} place */
function moveTo(place) {
  if (!place) return;
  select(place);
  focusList();
}

/** @param {SharedMistake | undefined} mistake */
function moveToMistake(mistake) {
  if (mistake) moveTo(membersOf(mistake)[0]);
}

function focusList() {
  const entry = document.querySelector('.scroll:not([hidden]) [tabindex="0"]');
  if (!(entry instanceof HTMLElement)) return;
  entry.focus({ preventScroll: true });
  entry.scrollIntoView({ block: "nearest", inline: "nearest" });
}

function refilter() {
  applyFilters();
  paintSelection(current);
}

/** @param {boolean} mistakes */
function showList(mistakes) {
  mistakeList.hidden = !mistakes;
  find("#students", HTMLElement).hidden = mistakes;
  find("#show-students", HTMLElement).ariaPressed = String(!mistakes);
  find("#show-mistakes", HTMLElement).ariaPressed = String(mistakes);
  applyFilters();
  const listed = mistakes ? visibleMistakes() : [];
  const open = current && mistakeAt(current);
  select(listed[0] && !(open && listed.includes(open)) ? membersOf(listed[0])[0] : current);
}

/** Show what follows from the decisions. A box that is being typed in is left where it is. */
function paintAll() {
  for (const student of data.students.keys()) paintRow(student);
  data.mistakes.forEach(paintMistake);
  paintHeader();
  const focused = document.activeElement;
  if (current && focused?.matches(".editor :is(input, textarea)")) return refreshPanel(current);
  const position = focused ? sideControls().indexOf(focused) : -1;
  paintOverview(goFromPanel);
  showPanel(current, !mistakeList.hidden, goFromPanel);
  if (!focused || focused.isConnected) return;
  // The control that was used has been drawn anew, so the focus goes to the one in its place.
  const controls = sideControls();
  const successor = controls[Math.min(position, controls.length - 1)];
  (successor instanceof HTMLElement ? successor : side).focus({ preventScroll: true });
}

function sideControls() {
  const all = side.querySelectorAll('button, [type="checkbox"]');
  return [...all].filter((control) => !control.closest("[hidden], details:not([open])"));
}

function undoLast() {
  const step = lastChange();
  if (!step) return;
  undo(step);
  find("#said", HTMLElement).textContent = `Undid: ${step.said}`;
}

/**
 * The item some steps from this one, stopping at the ends.
 * @template T
 * @param {T[]} list
 * @param {T | undefined} item
 * @param {number} steps
 */
function stepped(list, item, steps) {
  const from = item === undefined ? -1 : list.indexOf(item);
  return list[Math.max(0, Math.min(list.length - 1, from + steps))];
}

/**
 * The next wrong answer in reading order, going forwards (1) or backwards (-1).
 * @param {number} direction
 */
function nextFault(direction) {
  const only = exerciseChoice.value;
  const places = visibleStudents().flatMap((student) => [
    { student, exercise: WHOLE },
    ...answersOf(student),
  ]);
  if (direction < 0) places.reverse();
  const from = places.findIndex(
    ({ student, exercise }) => student === current?.student && exercise === current.exercise,
  );
  return places.find((p, i) => i > from && mistakeAt(p) && (!only || p.exercise === Number(only)));
}

/** @type {Record<string, [number, number] | undefined>} How far a key moves, down and across. */
const MOVES = {
  ArrowUp: [-1, 0],
  ArrowDown: [1, 0],
  ArrowLeft: [0, -1],
  ArrowRight: [0, 1],
  PageUp: [-PAGE_ROWS, 0],
  PageDown: [PAGE_ROWS, 0],
  Home: [0, -Infinity],
  End: [0, Infinity],
};

/**
 * In the list of mistakes, going across is going through the students who made one.
 * @param {Element} from
 * @param {[number, number]} steps
 */
function move(from, [down, across]) {
  const place = placeOf(from);
  if (place) {
    const exercise = stepped([WHOLE, ...data.questions.keys()], place.exercise, across) ?? WHOLE;
    const student = stepped(visibleStudents(), place.student, down) ?? place.student;
    return moveTo({ student, exercise });
  }
  const mistake = current && mistakeAt(current);
  if (down || !mistake) return moveToMistake(stepped(visibleMistakes(), mistake, down));
  const students = oneEach(membersOf(mistake)).map(({ student }) => student);
  const student = stepped(students, current?.student, across);
  if (student !== undefined) moveTo({ student, exercise: at(mistake.exercises, 0) });
}

/** @param {string} name */
function focusField(name) {
  const field = panel.querySelector(`[name="${name}"]`);
  if (field instanceof HTMLElement) field.focus();
}

/**
 * Act on a key, and say whether it meant anything.
 * @param {string} key
 * @param {HTMLElement} target
 */
function press(key, target) {
  const isInList = target.matches("#grid tbody *, #mistakes button");
  const steps = MOVES[key];
  const enlarged = panel.querySelector(".zoom[open]");
  if (key === "Escape" && enlarged) enlarged.removeAttribute("open");
  else if (key === "Escape" && target !== search) {
    if (isInList) select(undefined);
    else focusList();
  } else if (target === search && (key === "Enter" || key === "ArrowDown")) focusList();
  else if (target.matches("input, textarea, select")) return false;
  else if (isInList && steps) move(target, steps);
  else if (isInList && key === "Enter") {
    if (!current) select(placeIn(target));
    focusField("points");
  } else if (key === "c") focusField("comment");
  else if (key === "u") undoLast();
  else if (key === "/") search.select();
  else if (key === "s" && current && mistakeList.hidden) {
    sortBy(current.exercise === WHOLE ? "name" : String(current.exercise));
    focusList();
  } else if (key === "n" || key === "p") {
    const direction = key === "n" ? 1 : -1;
    if (mistakeList.hidden) moveTo(nextFault(direction));
    else move(mistakeList, [direction, 0]);
  } else return false;
  return true;
}

/**
 * The place that an element of either list opens.
 * @param {Element} element
 */
function placeIn(element) {
  const entry = element.closest("#mistakes button");
  if (!(entry instanceof HTMLButtonElement)) return placeOf(element);
  const mistake = at(data.mistakes, mistakeButtons.indexOf(entry));
  return current && mistakeAt(current) === mistake ? current : membersOf(mistake)[0];
}

/**
 * Listen for an event on an element inside another.
 * @param {Element} parent
 * @param {string} type
 * @param {(target: HTMLElement) => void} act
 */
function within(parent, type, act) {
  parent.addEventListener(type, ({ target }) => target instanceof HTMLElement && act(target));
}

document.addEventListener("keydown", (event) => {
  const { key, target, ctrlKey, metaKey, altKey, isComposing } = event;
  if (ctrlKey || metaKey || altKey || isComposing || !(target instanceof HTMLElement)) return;
  if (press(key, target)) event.preventDefault();
});
for (const list of [grid, mistakeList]) {
  within(list, "click", (target) => {
    const place = placeIn(target);
    moveTo(place);
    if (place) side.scrollIntoView({ block: "nearest" }); // on a phone it is below the lists
  });
  within(list, "focusin", (target) => {
    const place = target.matches(":focus-visible") && placeIn(target);
    const isNew =
      place && (place.student !== current?.student || place.exercise !== current.exercise);
    if (isNew) select(place);
  });
}
within(grid, "click", ({ dataset }) => dataset.sort && sortBy(dataset.sort));
within(grid, "mouseover", (target) => {
  const place = placeOf(target);
  if (place) mark(target, "title", spoken(place));
});
within(side, "click", ({ dataset }) => {
  if (!dataset.exercise) return;
  exerciseChoice.value = dataset.exercise;
  showList(true);
  focusList();
});
for (const control of [search, filter, exerciseChoice]) control.addEventListener("input", refilter);
find("#show-students", HTMLElement).onclick = () => showList(false);
find("#show-mistakes", HTMLElement).onclick = () => showList(true);
find("#download", HTMLElement).onclick = download;

find("#undo", HTMLElement).onclick = undoLast;
const fileInput = find("#overrides", HTMLInputElement);
find("#load", HTMLElement).onclick = () => fileInput.click();
fileInput.onchange = async () => {
  const said = [];
  for (const file of [...(fileInput.files ?? [])]) said.push(await loadOverrides(file));
  fileInput.value = ""; // so that the same file can be chosen again
  select(undefined);
  find("#said", HTMLElement).textContent = said.join(". ");
};

importEarlierEdits();
events.addEventListener("change", () => {
  find("#said", HTMLElement).textContent = "";
  paintAll();
});
events.addEventListener("another-tab", () => {
  paintAll();
  select(current);
});

paintAll();
refilter();
document.body.dataset.ready = "true";
