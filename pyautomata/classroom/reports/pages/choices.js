// @ts-check
// The questions that the page puts to the marker: which decision stands, which program or file
// counts, and which row of the gradebook is a student's.

import { change, choose, decide, described, forMistake, forOne, named } from "./changes.js";
import { at, data, WHOLE } from "./data.js";
import { cellAt, latest, rowAt, sparesAt } from "./decisions.js";
import { button, formatPoints, make } from "./dom.js";
import { gradebookRowsOf, rowsUnder } from "./gradebook.js";
import { finding, listing, tag } from "./listings.js";
import { workFor } from "./overrides.js";
import { countedRow, membersAt, totalOf } from "./totals.js";

/** @import { Decision, Place, Spare } from "./data.js" */
/** @import { Unsettled } from "./decisions.js" */

const MAX_SUGGESTED_ROWS = 6;

/**
 * The decisions at a place that wait for the marker, each with the buttons that settle it.
 * @param {Place} place
 */
export function unsettledAt(place) {
  const here = rowAt(place.student).unsettled.filter(
    (each) =>
      each.place.exercise === place.exercise &&
      (each.why === "changed" || each.place.student === place.student),
  );
  return here.map((each) => (each.why === "changed" ? outdated : disputed)(each, place));
}

/**
 * @param {Unsettled} unsettled
 * @param {Place} place
 */
function outdated({ decisions }, place) {
  const lines = decisions.map((decision) => {
    const said = described(decision);
    const keep = () => change(`${named(place)}: kept ${said}`, again(decision, place));
    const drop = () =>
      change(`${named(place)}: dropped ${said}`, [decide(decision, {}, [decision])]);
    const canKeep = workFor(decision, place) !== "earlier" && decision.kind !== "chosen";
    const buttons = [
      canKeep && button("plain", keep, "Keep it"),
      " ",
      button("plain", drop, "Drop it"),
    ];
    return make("p", {}, `${said} `, ...buttons);
  });
  const heading = "The work has changed since this was decided, so it does not count yet:";
  return make("div", { className: "aside warning" }, heading, ...lines);
}

/**
 * @param {Unsettled} unsettled
 * @param {Place} place
 */
function disputed({ decisions }, place) {
  const lines = decisions.map((decision) => {
    const use = () =>
      change(`${named(place)}: used ${described(decision)}`, again(decision, place));
    const from = decision.source || "this browser";
    return make("p", {}, `${described(decision)}, from ${from} `, button("plain", use, "Use this"));
  });
  const heading = "These decisions disagree, so none of them counts yet:";
  return make("div", { className: "aside warning" }, heading, ...lines);
}

/**
 * The same decision, made anew on the work that is at a place now.
 * @param {Decision} decision
 * @param {Place} place
 */
function again(decision, place) {
  const { kind, points, comment, choice } = decision;
  if (kind === "answer" || kind === "total") return [forOne(place, { points, comment })];
  if (kind === "mistake") {
    const members = membersAt(place).filter(({ exercise }) => exercise === place.exercise);
    return forMistake(members, { points, comment });
  }
  const work = kind === "chosen" ? decision.work : workFor(decision, place);
  return [decide(decision, { choice, work }, latest(decision))];
}

/** @param {Place} place */
export function programChoice(place) {
  const { files, file, asChosen } = at(data.students, place.student);
  const box = make("input", {
    type: "checkbox",
    checked: countedRow(place.student) === place.student,
  });
  box.onchange = () =>
    box.checked ? choose("chosen", place, file, asChosen) : choose("chosen", place);
  const said = ` Count this file. The student handed in ${files.length}, and one must be chosen.`;
  return make("p", { className: "aside warning" }, make("label", {}, box, said));
}

/**
 * A file with what it would get, its picture or text, and the controls that make it count.
 * @param {Spare} spare
 * @param {(Node | string)[]} controls
 */
export function spareCard(spare, ...controls) {
  const { heading, worth } = at(data.questions, spare.exercise);
  const gets = ` as ${heading}: ${formatPoints(spare.earned)} of ${formatPoints(worth)} `;
  const title = make("p", {}, make("strong", {}, spare.file), gets, tag(spare), " ", ...controls);
  const text = spare.code.length > 0 && listing(spare.code, []);
  return make("div", { className: "card" }, title, text, finding(spare.finding));
}

/**
 * The student's other files that could be this answer. One that belongs to nobody is given to a
 * student in the overview, and is shown here only once it has been.
 * @param {Place} place
 */
export function fileChoices(place) {
  const counted = cellAt(place);
  return [...sparesAt(place)].flatMap(([work, spare]) => {
    if (spare === counted) {
      const stop = button("plain", () => choose("file", place), "Do not count it");
      return make("p", { className: "aside" }, `You count ${spare.file} as this answer. `, stop);
    }
    if (data.spare.includes(spare)) return [];
    const count = () => choose("file", place, spare.file, work);
    return spareCard(spare, button("plain", count, "Count this file"));
  });
}

/**
 * A list from which one pick is acted on with a button, so that going through it changes nothing.
 * @param {string} label
 * @param {string[]} options
 * @param {(index: number) => void} act
 */
export function picker(label, options, act) {
  const items = [label, ...options].map((text) => make("option", {}, text));
  const list = make("select", { ariaLabel: label }, ...items);
  const assign = button("plain", () => list.selectedIndex && act(list.selectedIndex - 1), "Assign");
  return make("span", { className: "picker" }, list, " ", assign);
}

/**
 * Where a student's mark goes in the gradebook, and the controls that send it elsewhere.
 * @param {number} student
 */
export function gradebookChoice(student) {
  const { gradebook, identity, name } = at(data.students, student);
  const { gradebookRow } = rowAt(student);
  const place = { student, exercise: WHOLE };
  const assign = (/** @type {string} */ row) => choose("gradebook", place, row, identity);
  if (gradebookRow) {
    const back = button("plain", () => choose("gradebook", place), "Take that back");
    const said = `The mark of ${name} goes to ${gradebookRow}, as you chose. `;
    return make("p", { className: "aside" }, said, back);
  }
  if (!gradebook) return undefined;
  const taken = new Set([...data.students.keys()].flatMap(gradebookRowsOf));
  const isFree = (/** @type {string} */ label) => !rowsUnder(label).some((row) => taken.has(row));
  const groups = Object.keys(data.gradebookGroups);
  const all = [...groups, ...data.gradebookRows];
  const free = all.filter(isFree);
  const rows = [...free, ...all.filter((row) => !isFree(row))];
  const labels = rows.map((row) => (isFree(row) ? row : `${row}, who has a submission`));
  const other = picker(`A row for ${name}`, labels, (index) => assign(at(rows, index)));
  if (!gradebook.reason) {
    return make(
      "p",
      { className: "quiet" },
      `In the gradebook: ${gradebook.rows.join("; ")}. `,
      other,
    );
  }
  const likely = gradebook.possible.length ? gradebook.possible : data.gradebookRows.filter(isFree);
  const suggested = [groups.filter(isFree), likely].flatMap((some) =>
    some.length <= MAX_SUGGESTED_ROWS ? some : [],
  );
  const total = totalOf(countedRow(student) ?? student);
  const gets = total === null ? "" : `, and would get ${formatPoints(total)}`;
  const buttons = suggested.map((row) => button("plain", () => assign(row), `Give to ${row}`));
  return make(
    "div",
    { className: "aside warning" },
    `${name} has no row in the gradebook${gets}. ${gradebook.reason}.`,
    make("span", { className: "chips" }, ...buttons, other),
  );
}
