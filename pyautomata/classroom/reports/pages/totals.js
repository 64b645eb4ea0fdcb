// @ts-check
// The points that count, and the reasons why a student needs the marker's attention.

import { ownAt } from "./changes.js";
import { at, data, WHOLE } from "./data.js";
import { answerAt, append, cellAt, rowAt } from "./decisions.js";
import { gradebookProblem } from "./gradebook.js";
import { events } from "./storage.js";

/** @import { SharedMistake, Place } from "./data.js" */
/** @import { Given } from "./decisions.js" */

export const UNSETTLED = {
  changed: "The work has changed since you decided; no mark until you look again",
  disputed: "Two decisions disagree; no mark until you choose",
};

/**
 * Points are added in millionths, so that the sum is the same as the command's.
 * @param {number[]} points
 */
export function sum(points) {
  return points.reduce((total, each) => total + Math.round(each * 1e6), 0) / 1e6;
}

export const outOf = sum(data.questions.map(({ worth }) => worth));

/**
 * What the marker gave. An answer's own points or comment come before those of its mistake. With
 * full points of its own, it does not get a comment that explains the others' loss.
 * @param {Place} place
 * @returns {Given}
 */
export function givenAt(place) {
  const own = ownAt(place);
  if (place.exercise === WHOLE) return own;
  const { shared, cell } = answerAt(place);
  const { worth } = at(data.questions, place.exercise);
  if ((own.points ?? 0) >= worth && worth > (shared.points ?? cell.earned)) return own;
  return { points: own.points ?? shared.points, comment: own.comment || shared.comment };
}

/** @param {Given} given */
export function isGiven({ points, comment }) {
  return points !== null || comment !== "";
}

/** @param {Place} place */
export function isEdited(place) {
  return isGiven(givenAt(place));
}

/** @param {Place} place */
export function pointsAt(place) {
  return givenAt(place).points ?? cellAt(place).earned;
}

/** @param {number} student */
export function answersOf(student) {
  return data.questions.map((_, exercise) => ({ student, exercise }));
}

/**
 * What a row's answers add up to, or null if a set-up problem left some of them unmarked.
 * @param {number} student
 */
export function sumOf(student) {
  const answers = answersOf(student);
  const isUnmarked = (/** @type {Place} */ place) =>
    at(data.questions, place.exercise).worth > 0 && givenAt(place).points === null;
  if (at(data.students, student).setup && answers.some(isUnmarked)) return null;
  return sum(answers.map(pointsAt));
}

/** @param {number} student */
export function totalOf(student) {
  return rowAt(student).total.points ?? sumOf(student);
}

/**
 * Of all the rows of this row's student, the one that counts, if that is settled.
 * @param {number} student
 */
export function countedRow(student) {
  const { files } = at(data.students, student);
  return files.length === 1 ? student : files.find((row) => rowAt(row).chosen);
}

/**
 * Why the marker should look at a row before anything is uploaded, or "".
 * @param {number} student
 */
export function attentionOf(student) {
  const { unsettled, total } = rowAt(student);
  const { problem } = at(data.students, student);
  const counted = countedRow(student);
  if (counted !== undefined && counted !== student) return "";
  if (unsettled[0]) return UNSETTLED[unsettled[0].why];
  if (counted === undefined) return "Several files; no mark until you choose one";
  const noRow = gradebookProblem(student);
  if (noRow) return noRow;
  if (totalOf(student) === null) return "A set-up problem; no mark until it is mended";
  const answers = answersOf(student);
  if (problem && !isGiven(total) && !answers.some(isEdited)) return "Could not be checked; gets 0";
  const open = total.points === null ? answers.filter((p) => givenAt(p).points === null) : [];
  return (
    data.attentionReasons.find((reason) =>
      open.some((place) => cellAt(place).attentionReason === reason),
    ) ?? ""
  );
}

const mistakeById = new Map(
  data.mistakes.flatMap((each) =>
    each.exercises.flatMap((exercise) => each.ids.map((id) => [exercise + id, each])),
  ),
);
/** @type {Map<string, Place[]> | undefined} */
let membersById;
for (const name of ["change", "another-tab"]) {
  events.addEventListener(name, () => {
    membersById = undefined; // another file may now count as someone's answer
  });
}

/**
 * The answers that have a mistake.
 * @param {Pick<SharedMistake, "exercises" | "ids">} mistake
 */
export function membersOf({ exercises, ids }) {
  if (!membersById) {
    membersById = new Map();
    for (const place of [...data.students.keys()].flatMap(answersOf)) {
      const { mistake } = cellAt(place);
      if (mistake) append(membersById, place.exercise + mistake, place);
    }
  }
  return exercises.flatMap((exercise) =>
    ids.flatMap((id) => membersById?.get(exercise + id) ?? []),
  );
}

/**
 * The answers that have the same mistake as the one at a place.
 * @param {Place} place
 */
export function membersAt(place) {
  const exercises = mistakeAt(place)?.exercises ?? [place.exercise];
  return membersOf({ exercises, ids: [cellAt(place).mistake] });
}

/**
 * What all these answers were given for their mistakes. Points or comments that differ are left out.
 * @param {Place[]} members
 * @returns {Given & {differs: boolean}}
 */
export function sharedByAll(members) {
  const given = members.map((place) => answerAt(place).shared);
  const { points = null, comment = "" } = given[0] ?? {};
  const samePoints = given.every((each) => each.points === points);
  const sameComment = given.every((each) => each.comment === comment);
  const differs = !(samePoints && sameComment);
  return { points: samePoints ? points : null, comment: sameComment ? comment : "", differs };
}

/**
 * One of these answers for each student. A helper's slip gives a student several.
 * @param {Place[]} members
 */
export function oneEach(members) {
  return members.filter(({ exercise }) => exercise === members[0]?.exercise);
}

/** @param {Place} place */
export function mistakeAt(place) {
  if (place.exercise === WHOLE) return undefined;
  return mistakeById.get(place.exercise + cellAt(place).mistake);
}
