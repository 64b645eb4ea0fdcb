// @ts-check
// The marker's points and comments: keeping them in the browser, and writing the overrides file.

import { at, cellAt, data, keyOf, WHOLE } from "./data.js";

/** @import { Place } from "./data.js" */

/** @typedef {"points" | "comment" | "chosen"} Field Each holds text, which is "" if unset. */

/**
 * An edit remembers the value that the page came with. If a later page comes with another, the
 * overrides file has changed since, and the edit gives way to it.
 * @typedef {{edits: Record<string, {value: string, over: string}>, downloaded: boolean}} Stored
 */

const STORAGE_KEY = `pyautomata:${data.key}`;

/** Tells of a "change" made here, or one made in "another-tab". */
export const events = new EventTarget();

/** @type {Stored} */
let stored = { edits: {}, downloaded: true };
let storageWorks = true;

function load() {
  try {
    stored = JSON.parse(localStorage.getItem(STORAGE_KEY) ?? "null") ?? stored;
  } catch {
    storageWorks = false;
  }
}

/** @param {Place[]} places Those that have changed. */
function save(places) {
  try {
    localStorage.setItem(STORAGE_KEY, JSON.stringify(stored));
    storageWorks = true;
  } catch {
    storageWorks = false;
  }
  events.dispatchEvent(new CustomEvent("change", { detail: places }));
}

load();
addEventListener("storage", ({ key }) => {
  if (key !== STORAGE_KEY) return;
  load();
  events.dispatchEvent(new Event("another-tab"));
});
addEventListener("beforeunload", (event) => {
  if (!storageWorks && !stored.downloaded) event.preventDefault();
});

export function storageState() {
  return { works: storageWorks, downloaded: stored.downloaded };
}

/**
 * @param {Place} place
 * @param {Field} field
 */
function original(place, field) {
  const student = at(data.students, place.student);
  const { override, comment } = place.exercise === WHOLE ? student : cellAt(place);
  if (field === "chosen") return student.chosen ? "yes" : "";
  return field === "comment" ? comment : String(override ?? "");
}

/**
 * @param {Place} place
 * @param {Field} field
 */
export function read(place, field) {
  const edit = stored.edits[`${keyOf(place)}:${field}`];
  const base = original(place, field);
  return edit?.over === base ? edit.value : base;
}

/**
 * @param {Place[]} places
 * @param {Field} field
 * @param {string} value
 */
export function write(places, field, value) {
  for (const place of places) {
    const key = `${keyOf(place)}:${field}`;
    const over = original(place, field);
    if (value === over) delete stored.edits[key];
    else stored.edits[key] = { value, over };
  }
  stored.downloaded = false;
  save(places);
}

/** @param {Place} place */
export function isEdited(place) {
  return read(place, "points") !== "" || read(place, "comment") !== "";
}

/**
 * The value that a group has in common: the commonest, unless that is one member's own.
 * @param {Place[]} places
 * @param {Field} field
 */
export function shared(places, field) {
  /** @type {Map<string, number>} */
  const counts = new Map([["", 0]]);
  for (const place of places) {
    const value = read(place, field);
    counts.set(value, (counts.get(value) ?? 0) + 1);
  }
  const [value, count] = [...counts].reduce((best, next) => (next[1] > best[1] ? next : best));
  return count > 1 || places.length === 1 ? value : "";
}

/** @param {Place} place */
export function pointsAt(place) {
  return Number(read(place, "points") || cellAt(place).earned);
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
    at(data.questions, place.exercise).worth > 0 && !read(place, "points");
  if (at(data.students, student).setup && answers.some(isUnmarked)) return null;
  return answers.reduce((sum, place) => sum + pointsAt(place), 0);
}

/** @param {number} student */
export function totalOf(student) {
  const given = read({ student, exercise: WHOLE }, "points");
  return given ? Number(given) : sumOf(student);
}

/**
 * Of all the rows of this row's student, the one that counts, if that is settled.
 * @param {number} student
 */
export function countedRow(student) {
  const { files } = at(data.students, student);
  const isChosen = (/** @type {number} */ row) => read({ student: row, exercise: WHOLE }, "chosen");
  return files.length === 1 ? student : files.find(isChosen);
}

/**
 * Why the marker should look at a row before anything is uploaded, or "".
 * @param {number} student
 */
export function attentionOf(student) {
  const counted = countedRow(student);
  if (counted === undefined) return "Several files; no mark until you choose one";
  if (counted !== student) return "";
  if (totalOf(student) === null) return "A set-up problem; no mark until it is mended";
  const whole = { student, exercise: WHOLE };
  const seen = [whole, ...answersOf(student)].some(isEdited);
  if (at(data.students, student).problem && !seen) return "Could not be checked; gets 0";
  const open = read(whole, "points") ? [] : answersOf(student).filter((p) => !read(p, "points"));
  return data.doubts.find((doubt) => open.some((place) => cellAt(place).doubt === doubt)) ?? "";
}

/** The rows of the overrides file, without its header. */
export function overrideRows() {
  return data.students.flatMap(({ key, files }, student) => {
    const whole = { student, exercise: WHOLE };
    const rows = [...answersOf(student), whole].filter(isEdited).map((place) => {
      const exercise = place === whole ? "total" : at(data.questions, place.exercise).label;
      return [key, exercise, read(place, "points"), read(place, "comment")];
    });
    const isChosen = files.length > 1 && countedRow(student) === student;
    return isChosen ? [...rows, [key, "chosen", "", ""]] : rows;
  });
}

/**
 * A quote goes before what a spreadsheet would take for a formula. `--overrides` takes it off.
 * @param {string} text
 */
function csvCell(text) {
  const safe = /^\s*[=+\-@]/.test(text) ? `'${text}` : text;
  return /[",;\t\r\n]/.test(safe) ? `"${safe.replaceAll('"', '""')}"` : safe;
}

export function download() {
  const rows = [["student", "exercise", "points", "comment"], ...overrideRows()];
  const text = rows.map((row) => `${row.map(csvCell).join(",")}\r\n`).join("");
  const orderMark = /\P{ASCII}/u.test(text) ? "\ufeff" : ""; // Excel needs it to read UTF-8
  const link = document.createElement("a");
  link.href = URL.createObjectURL(new Blob([orderMark + text], { type: "text/csv" }));
  link.download = "overrides.csv";
  link.click();
  stored.downloaded = true;
  save([]);
}
