// @ts-check
// Taking over the edits that the first release of this page left in the browser.
//
// It kept them under a hash of the whole class, by row and column, each with the value that its
// page had come with. They are left where they are, and each is taken over once.

import { change, decide, forOne, ownAt } from "./changes.js";
import { at, data, WHOLE } from "./data.js";
import { append, inForce, latest, subjectAt } from "./decisions.js";
import { parsePoints } from "./dom.js";
import { saved } from "./storage.js";

/** @import { Decision, Place } from "./data.js" */
/** @typedef {{field: string, value: string, over: string}} Edit */

const EARLIER_PAGE = "this browser, in the earlier page";

/** @returns {[string, {value: string, over: string}][]} */
function earlierEdits() {
  try {
    return Object.entries(JSON.parse(localStorage.getItem(`pyautomata:${data.key}`) ?? "").edits);
  } catch {
    return []; // there are none, or this browser keeps nothing, which the page says elsewhere
  }
}

export function importEarlierEdits() {
  /** @type {Map<string, Edit[]>} */
  const byPlace = new Map();
  for (const [key, edit] of earlierEdits()) {
    const [student, exercise, field = ""] = key.split(":");
    const name = JSON.stringify([data.key, key, edit.value]);
    if (saved.imported.includes(name)) continue;
    saved.imported.push(name);
    append(byPlace, `${student}:${exercise}`, { field, ...edit });
  }
  const decisions = [...byPlace].flatMap(([key, edits]) => {
    const [student = 0, exercise = WHOLE] = key.split(":").map(Number);
    return [...pointsFrom(edits, { student, exercise }), ...choiceFrom(edits, student)];
  });
  if (decisions.length) change("Took over the edits from the earlier page", decisions, "load");
}

/**
 * An edit replaces the value that it was made over. Beside any other value, the marker is asked.
 * @param {Edit[]} edits
 * @param {Place} place
 * @returns {Decision[]}
 */
function pointsFrom(edits, place) {
  const present = ownAt(place);
  const asText = new Map(Object.entries({ ...present, points: String(present.points ?? "") }));
  const news = edits.filter(({ field, value }) => (asText.get(field) ?? value) !== value);
  if (!news.length) return [];
  const given = { ...present };
  for (const { field, value } of news) {
    if (field === "points") given.points = parsePoints(value) ?? null;
    else given.comment = value;
  }
  const decision = { ...forOne(place, given), source: EARLIER_PAGE };
  const follows = news.every(({ field, over }) => asText.get(field) === over);
  return [follows ? decision : { ...decision, replaces: [] }];
}

/**
 * @param {Edit[]} edits
 * @param {number} student
 * @returns {Decision[]}
 */
function choiceFrom(edits, student) {
  const { file, asChosen, files } = at(data.students, student);
  const subject = subjectAt("chosen", { student, exercise: WHOLE });
  const edit = edits.find(({ field }) => field === "chosen");
  const isChosen = inForce(subject).some(({ work }) => work === asChosen);
  if (!edit || files.length === 1 || isChosen === Boolean(edit.value)) return [];
  const fields = edit.value ? { choice: file, work: asChosen, source: EARLIER_PAGE } : {};
  return [decide(subject, fields, edit.value ? [] : latest(subject))];
}
