// @ts-check
// Making decisions, and undoing them. Every change that the marker makes goes through `change`.

import { at, data, WHOLE } from "./data.js";
import {
  answerAt,
  append,
  cellAt,
  inForce,
  isEmpty,
  latest,
  matching,
  memberOf,
  rowAt,
  subjectAt,
  subjectKey,
} from "./decisions.js";
import { formatPoints, plural } from "./dom.js";
import { applyHistory, save, saved } from "./storage.js";

/** @import { Decision, Place, DecisionSubject } from "./data.js" */
/** @import { Given } from "./decisions.js" */
/** @import { Change } from "./storage.js" */

const BLANK = { points: null, comment: "", choice: "", work: "", source: "" };

/** @param {Decision} decision */
export function checksum({ kind, owner, exercise, points, comment, choice, work }) {
  const millionths = points === null ? "" : Math.round(points * 1e6);
  const text = [kind, owner, exercise, millionths, comment, choice, work].join("|");
  let crc = -1; // CRC-32, as Python's zlib computes it
  for (const byte of new TextEncoder().encode(text)) {
    crc ^= byte;
    for (let bit = 0; bit < 8; bit++) crc = (crc >>> 1) ^ (crc & 1 ? 0xedb88320 : 0);
  }
  return (~crc >>> 0).toString(16);
}

function uniqueText() {
  return [...crypto.getRandomValues(new Uint32Array(2))].map((n) => n.toString(36)).join("");
}

/**
 * A new decision, made in full knowledge of some earlier ones.
 * @param {DecisionSubject} subject
 * @param {Partial<Decision>} fields
 * @param {Decision[]} earlier
 * @returns {Decision}
 */
export function decide({ kind, owner, exercise }, fields, earlier) {
  const replaces = [...new Set(earlier.flatMap((each) => [each.id, ...each.replaces]))];
  const decision = { ...BLANK, ...fields, kind, owner, exercise, replaces, id: "" };
  return { ...decision, id: `d${uniqueText()}-${checksum(decision)}` };
}

/**
 * Add some decisions to the history, as one step.
 * @param {string} said
 * @param {Decision[]} after
 * @param {Change["how"]} how
 */
export function change(said, after, how = "edit") {
  const before = [...new Set(after.flatMap((each) => inForce(each)))];
  const id = uniqueText();
  if (after.length) {
    saved.history.push({ id, said, before, after, how, undone: false, downloaded: false });
  }
  save();
  return id;
}

/**
 * Forget the last change, if it is this one and nobody else can have seen it. So all the keys that
 * are typed into one box make one change.
 * @param {string} id
 */
export function retract(id) {
  const last = saved.history.at(-1);
  if (last?.id !== id || last.downloaded) return;
  saved.history.pop();
  applyHistory();
}

/**
 * Put back what was there before a change. The undoing is a change too, and can itself be undone.
 * @param {Change} step
 */
export function undo(step) {
  step.undone = !step.undone;
  step.downloaded = false;
  if (step.how === "load") return save();
  const subjects = new Map(step.after.map((each) => [subjectKey(each), each]));
  const restored = [...subjects].flatMap(([key, subject]) => {
    const earlier = step.before.filter((each) => subjectKey(each) === key);
    return (earlier.length ? earlier : [{}]).map((each) => decide(subject, each, latest(subject)));
  });
  change(`Undid: ${step.said}`, restored, "undo");
}

/** The change that the Undo button undoes. */
export function lastChange() {
  return saved.history.findLast(({ how, undone }) => how !== "undo" && !undone);
}

/**
 * What was decided, in a few words.
 * @param {Given & {choice?: string}} decision
 */
export function described({ points, comment, choice }) {
  const parts = [points !== null && plural(Number(formatPoints(points, 6)), "point"), choice];
  return [...parts, comment && `“${comment}”`].filter(Boolean).join(" and ") || "nothing";
}

/** @param {Place} place */
export function named({ student, exercise }) {
  const what = exercise === WHOLE ? "the whole" : at(data.questions, exercise).heading;
  return `${at(data.students, student).name}, ${what}`;
}

/**
 * The fingerprint of an answer, or of a whole submission.
 * @param {Place} place
 */
export function workAt(place) {
  return place.exercise === WHOLE ? at(data.students, place.student).work : cellAt(place).work;
}

/** @param {Place} place */
export function ownAt(place) {
  return place.exercise === WHOLE ? rowAt(place.student).total : answerAt(place).own;
}

/**
 * The decision that gives points and a comment to one answer or submission. It replaces the earlier
 * ones, apart from those on the student's other programs.
 * @param {Place} place
 * @param {Partial<Given>} given
 */
export function forOne(place, given) {
  const subject = subjectAt(place.exercise === WHOLE ? "total" : "answer", place);
  const { files, id } = at(data.students, place.student);
  const works = files.map((student) => workAt({ ...place, student }));
  const earlier = latest(subject).filter((each) => {
    const rows = matching(each.work, works, Boolean(id)).map((row) => files[row]);
    return isEmpty(each) || !rows.length || rows.includes(place.student);
  });
  const { points, comment } = { ...ownAt(place), ...given };
  return decide(subject, { points, comment, work: workAt(place) }, earlier);
}

/**
 * The decisions that give points and a comment to these answers: one for each of their mistakes, in
 * each exercise that it costs. An earlier decision that reached them when they were grouped
 * otherwise is left with only its other answers.
 * @param {Place[]} members
 * @param {Partial<Given>} given
 */
export function forMistake(members, given) {
  /** @type {Map<string, Place[]>} */
  const byMistake = new Map();
  for (const place of members) append(byMistake, place.exercise + cellAt(place).mistake, place);
  const all = members.map((place) => memberOf(place.student, cellAt(place)));
  const reaching = new Set(members.flatMap((place) => answerAt(place).sharedBy));
  const owners = new Set(members.map((place) => cellAt(place).mistake));
  const regrouped = [...reaching]
    .filter(({ owner }) => !owners.has(owner))
    .map((each) => {
      const rest = each.work.split(" ").filter((member) => !all.includes(member));
      return decide(each, { ...each, work: rest.join(" ") }, [each]);
    });
  return [...[...byMistake.values()].map((same) => forOneMistake(same, given)), ...regrouped];
}

/**
 * The decision on one mistake in one exercise.
 * @param {Place[]} members
 * @param {Partial<Given>} given
 */
function forOneMistake(members, given) {
  const first = at(members, 0);
  const subject = { ...subjectAt("mistake", first), owner: cellAt(first).mistake };
  const works = members.map((place) => memberOf(place.student, cellAt(place)));
  const { points, comment } = { ...answerAt(first).shared, ...given };
  return decide(subject, { points, comment, work: works.join(" ") }, latest(subject));
}

/**
 * The decision on a program, a file or a row of the gradebook. With no `choice`, it takes one back.
 * @param {"chosen" | "file" | "gradebook"} kind
 * @param {Place} place
 * @param {string} choice
 * @param {string} work
 */
export function chosen(kind, place, choice = "", work = "") {
  const subject = subjectAt(kind, place);
  return decide(subject, { choice, work }, latest(subject));
}

/**
 * Make such a decision.
 * @type {(...what: Parameters<typeof chosen>) => void}
 */
export function choose(kind, place, choice, work) {
  const said = `${named(place)}: ${choice ? `chose ${choice}` : "took the choice back"}`;
  change(said, [chosen(kind, place, choice, work)]);
}
