// @ts-check
// Which rows of the gradebook get a student's mark, as `gradebooks/matching.py` settles it.

import { at, data } from "./data.js";
import { rowAt } from "./decisions.js";

export const NO_ROW = "No row in the gradebook until you choose one";

/** @param {string} label That of a row of the gradebook, or of a whole group. */
export function rowsUnder(label) {
  return data.gradebookGroups[label] ?? [label];
}

/** @param {number} student */
export function gradebookRowsOf(student) {
  const { gradebookRow } = rowAt(student);
  return gradebookRow
    ? rowsUnder(gradebookRow)
    : (at(data.students, student).gradebook?.rows ?? []);
}

/**
 * Why the gradebook would get no mark for a student, or "".
 * @param {number} student
 */
export function gradebookProblem(student) {
  const { gradebook, files } = at(data.students, student);
  const { gradebookRow } = rowAt(student);
  if (!gradebook) return "";
  if (gradebook.reason && !gradebookRow) return NO_ROW;
  const rows = gradebookRowsOf(student);
  if (!rows.every((row) => data.gradebookRows.includes(row))) {
    return "The row that you chose is not in this gradebook";
  }
  const givenAway = [...data.students.keys()]
    .filter((other) => rowAt(other).gradebookRow && !files.includes(other))
    .flatMap(gradebookRowsOf);
  const left = rows.filter((row) => !givenAway.includes(row));
  const isLost = gradebookRow ? left.length < rows.length : !left.length;
  return isLost ? "No mark, since you gave their row to someone else" : "";
}
