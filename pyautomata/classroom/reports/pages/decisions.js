// @ts-check
// What follows from the marker's decisions. It does in the page what `classroom/decisions/` does
// in the command, where the rules are explained, and a test compares the two.

import { at, data, WHOLE } from "./data.js";

/** @import { Cell, Decision, Place, DecisionSubject } from "./data.js" */

/** @typedef {{points: number | null, comment: string}} Given What the marker gave. */

/**
 * Decisions that are kept but not applied, until the marker looks at them.
 * @typedef {{why: "changed" | "disputed", decisions: Decision[], place: Place}} Unsettled
 */

/**
 * @typedef {object} Answer
 * @property {Cell} cell The checker's, or that of the file that the marker counts instead.
 * @property {Given} own What was given to this answer.
 * @property {Given} shared What was given to its mistake.
 * @property {Decision[]} sharedBy The decisions on that mistake.
 * @property {boolean} joined Those decisions were made before this answer came.
 */

/**
 * @typedef {object} Row
 * @property {Answer[]} answers
 * @property {Given} total
 * @property {boolean} chosen
 * @property {string} gradebookRow
 * @property {Unsettled[]} unsettled Those of all the student's rows.
 */

const NAME_DIGITS = 4;
const renamed = new Map(Object.entries(data.renamed));

/** @type {Map<string, Decision[]>} By subject, those that nothing replaces, empty ones too. */
let latestBySubject = new Map();
/** @type {Map<string, Decision[]>} Those on mistakes, by an exercise and a member. */
let byMember = new Map();
/** @type {Map<number, Row>} */
const workedOut = new Map();

/** @param {DecisionSubject} subject */
export function subjectKey({ kind, owner, exercise }) {
  return `${kind}\0${renamed.get(owner) ?? owner}\0${exercise}`;
}

/** @param {Decision} decision */
export function isEmpty({ points, comment, choice }) {
  return points === null && !comment && !choice;
}

/**
 * @template T
 * @param {Map<string, T[]>} lists
 * @param {string} key
 * @param {T} item
 */
export function append(lists, key, item) {
  const list = lists.get(key);
  if (list) list.push(item);
  else lists.set(key, [item]);
}

/** @param {Decision[]} decisions All that are known, in any order, perhaps with repeats. */
export function useDecisions(decisions) {
  const before = new Set(latest());
  latestBySubject = new Map();
  for (const each of new Map(decisions.map((each) => [each.id, each])).values()) {
    append(latestBySubject, subjectKey(each), each);
  }
  byMember = new Map();
  for (const [key, several] of latestBySubject) {
    const replaced = new Set(several.flatMap(({ replaces }) => replaces));
    const left = several.filter(({ id }) => !replaced.has(id));
    latestBySubject.set(key, left);
    for (const each of left.filter((each) => each.kind === "mistake" && !isEmpty(each))) {
      for (const member of each.work.split(" ")) append(byMember, each.exercise + member, each);
    }
  }
  const changed = [...latest().filter((each) => !before.delete(each)), ...before];
  for (const [student, row] of workedOut) {
    if (changed.some((decision) => mayConcern(decision, student, row))) workedOut.delete(student);
  }
}

/**
 * Only the rows that a decision may concern are worked out again, so that typing stays quick.
 * @param {Decision} decision
 * @param {number} student
 * @param {Row} row
 */
function mayConcern({ kind, owner, work }, student, { answers }) {
  const { key, member, files } = at(data.students, student);
  if (kind === "gradebook") return true; // the row may have been anyone's
  if (kind !== "mistake") return (renamed.get(owner) ?? owner) === key;
  const hasMistake = answers.some(({ cell }) => cell.mistake === owner);
  return hasMistake || work.includes(member) || files.length > 1;
}

/**
 * The decisions that nothing replaces: on one subject, or on all.
 * @param {DecisionSubject} [subject]
 */
export function latest(subject) {
  if (!subject) return [...latestBySubject.values()].flat();
  return latestBySubject.get(subjectKey(subject)) ?? [];
}

/**
 * The same, without those that only take others back.
 * @param {DecisionSubject} [subject]
 */
export function inForce(subject) {
  return latest(subject).filter((each) => !isEmpty(each));
}

/**
 * @param {DecisionSubject["kind"]} kind
 * @param {Place} place
 * @returns {DecisionSubject}
 */
export function subjectAt(kind, { student, exercise }) {
  const key = exercise === WHOLE ? "" : at(data.questions, exercise).key;
  return { kind, owner: at(data.students, student).key, exercise: key };
}

/**
 * The fingerprint of a student as one of those who make a mistake.
 * @param {number} student
 * @param {Cell} cell
 */
export function memberOf(student, cell) {
  return at(data.students, student).member + cell.work.slice(1, -NAME_DIGITS);
}

/**
 * The files that the marker may count as an answer, by the fingerprint of that choice.
 * @param {Place} place
 */
export function sparesAt({ student, exercise }) {
  const { spare, cells } = at(data.students, student);
  const found = [...spare, ...data.spare].filter((each) => each.exercise === exercise);
  return new Map(found.map((each) => [each.option + at(cells, exercise).text, each]));
}

/**
 * Which of a student's programs or answers a decision on `work` applies to, by their places.
 * @param {string} work
 * @param {string[]} present
 * @param {boolean} hasId
 */
export function matching(work, present, hasId) {
  const exact = [...present.keys()].filter((place) => present[place] === work);
  if (exact.length || !hasId) return exact;
  const text = work.slice(0, -NAME_DIGITS);
  return [...present.keys()].filter((place) => at(present, place).slice(0, -NAME_DIGITS) === text);
}

/**
 * A row of the grid, with the decisions applied.
 * @param {number} student
 * @returns {Row}
 */
export function rowAt(student) {
  if (!workedOut.has(student)) workOut(at(data.students, student).files);
  return /** @type {Row} */ (workedOut.get(student));
}

/** @param {Place} place */
export function answerAt({ student, exercise }) {
  return at(rowAt(student).answers, exercise);
}

/** @param {Place} place */
export function cellAt(place) {
  return answerAt(place).cell;
}

/** @param {number[]} rows All the rows of one student. */
function workOut(rows) {
  const students = rows.map((row) => at(data.students, row));
  const first = at(students, 0);
  const whole = { student: at(rows, 0), exercise: WHOLE };
  /** @type {Unsettled[]} */
  const unsettled = [];

  /** @type {(decisions: Decision[], place: Place) => Given} */
  function agreed(decisions, place) {
    const [points = null, ...others] = new Set(decisions.flatMap((each) => each.points ?? []));
    const [comment = "", ...more] = new Set(decisions.flatMap((each) => each.comment || []));
    if (!others.length && !more.length) return { points, comment };
    unsettled.push({ why: "disputed", decisions, place });
    return { points: null, comment: "" };
  }

  /** @type {(kind: DecisionSubject["kind"], place: Place, works: string[]) => Given[]} */
  function given(kind, place, works) {
    const decisions = inForce(subjectAt(kind, place));
    const applying = decisions.map(({ work }) => matching(work, works, Boolean(first.id)));
    const outdated = decisions.filter((_, index) => !at(applying, index).length);
    if (outdated.length) unsettled.push({ why: "changed", decisions: outdated, place });
    return rows.map((student, row) => {
      const theirs = decisions.filter((_, index) => at(applying, index).includes(row));
      return agreed(theirs, { ...place, student });
    });
  }

  /** @type {(kind: DecisionSubject["kind"], place: Place, options: () => string[]) => Decision | undefined} */
  function choice(kind, place, options) {
    const decisions = inForce(subjectAt(kind, place));
    const current = decisions.filter(({ work }) => options().includes(work));
    const outdated = decisions.filter((each) => !current.includes(each));
    if (outdated.length) unsettled.push({ why: "changed", decisions: outdated, place });
    if (new Set(current.map((each) => each.work + each.choice)).size <= 1) return current[0];
    unsettled.push({ why: "disputed", decisions: current, place });
    return undefined;
  }

  const answers = data.questions.map(({ key }, exercise) => {
    const cells = rows.map((student) => {
      const place = { student, exercise };
      const file = choice("file", place, () => [...sparesAt(place).keys()]);
      const usual = at(at(data.students, student).cells, exercise);
      return (file && sparesAt(place).get(file.work)) ?? usual;
    });
    const works = cells.map(({ work }) => work);
    const own = given("answer", { ...whole, exercise }, works);
    return cells.map((cell, row) => {
      const place = { student: at(rows, row), exercise };
      const member = memberOf(place.student, cell);
      const direct = inForce({ kind: "mistake", owner: cell.mistake, exercise: key });
      const sharedBy = direct.length ? direct : (cell.mistake && byMember.get(key + member)) || [];
      const joined = sharedBy.length > 0 && !sharedBy.some(({ work }) => work.includes(member));
      return { cell, own: at(own, row), shared: agreed(sharedBy, place), sharedBy, joined };
    });
  });
  const works = students.map(({ work }) => work);
  const totals = given("total", whole, works);
  const options = students.map(({ asChosen }) => asChosen);
  const chosen = rows.length > 1 ? choice("chosen", whole, () => options) : undefined;
  const gradebookRow = choice("gradebook", whole, () => [first.identity])?.choice ?? "";
  rows.forEach((student, row) => {
    workedOut.set(student, {
      answers: answers.map((each) => at(each, row)),
      total: at(totals, row),
      chosen: chosen?.work === options[row],
      gradebookRow,
      unsettled,
    });
  });
}

/** The decisions about a student or an exercise that this page does not have. */
export function leftovers() {
  const owners = new Set(data.students.map(({ key }) => key));
  const exercises = new Set(["", ...data.questions.map(({ key }) => key)]);
  const isKnown = (/** @type {Decision} */ { owner, exercise }) =>
    owners.has(renamed.get(owner) ?? owner) && exercises.has(exercise);
  return inForce().filter((each) => each.kind !== "mistake" && !isKnown(each));
}
