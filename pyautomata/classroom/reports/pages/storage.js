// @ts-check
// The history of the marker's changes, kept in the browser for this class.
//
// One browser may hold several classes. A page takes up those that have a question in common with
// it, and mostly the same students, of whom at least one has handed in just the same work. That
// still holds after a late submission, and does not hold for next week's homework.

import { data } from "./data.js";
import { useDecisions } from "./decisions.js";

/** @import { Decision } from "./data.js" */

/**
 * One thing that the marker did.
 * @typedef {object} Change
 * @property {string} id
 * @property {string} said It in words, for the list of changes.
 * @property {Decision[]} before What was in force on the same subjects.
 * @property {Decision[]} after The decisions that it made.
 * @property {"edit" | "load" | "undo"} how
 * @property {boolean} undone
 * @property {boolean} downloaded
 */

/**
 * @typedef {object} Saved
 * @property {string[]} questions Their fingerprints.
 * @property {Record<string, string>} students By a hash of each key, the fingerprint of the work.
 * @property {Change[]} history
 * @property {string[]} imported Which edits have been taken from `earlier-page.js`.
 */

const STORAGE_PREFIX = "pyautomata:class:";

/** Tells of a "change" made here, or one made in "another-tab". */
export const events = new EventTarget();

/** @type {Saved} */
export const saved = { questions: [], students: {}, history: [], imported: [] };
/** @type {Saved[]} Classes that have some of these students, but are not certainly this one. */
export const similarClasses = [];
let storageKeys = [STORAGE_PREFIX + data.key];
let storageWorks = true;

const thisClass = Object.fromEntries(
  data.students.map(({ member, work, isEmpty }) => [member, isEmpty ? "" : work]),
);

/** @param {Saved} other */
function likeness({ questions, students }) {
  const common = Object.keys(thisClass).filter((student) => student in students);
  if (!common.length || !data.questions.some(({ work }) => questions.includes(work))) return "none";
  const smaller = Math.min(Object.keys(thisClass).length, Object.keys(students).length);
  const sharesWork = common.some((each) => thisClass[each] && thisClass[each] === students[each]);
  return sharesWork && 2 * common.length >= smaller ? "same" : "similar";
}

/** @returns {[string, Saved][]} */
function savedClasses() {
  try {
    const keys = Object.keys(localStorage).filter((key) => key.startsWith(STORAGE_PREFIX));
    return keys.sort().map((key) => [key, JSON.parse(localStorage.getItem(key) ?? "")]);
  } catch {
    storageWorks = false;
    return [];
  }
}

function load() {
  const classes = savedClasses();
  const ours = classes.filter(
    ([key, other]) => key === STORAGE_PREFIX + data.key || likeness(other) === "same",
  );
  const found = ours.map(([, other]) => other);
  const changes = found.flatMap(({ history }) => history);
  const questions = [data.questions.map(({ work }) => work), ...found.map((x) => x.questions)];
  if (ours.length) storageKeys = ours.map(([key]) => key);
  saved.history = [...new Map(changes.map((change) => [change.id, change])).values()];
  saved.imported = [...new Set(found.flatMap(({ imported }) => imported))];
  saved.questions = [...new Set(questions.flat())];
  saved.students = Object.assign({}, ...found.map(({ students }) => students), thisClass);
  const others = classes.map(([, other]) => other).filter((other) => !found.includes(other));
  similarClasses.length = 0;
  similarClasses.push(...others.filter((other) => likeness(other) === "similar"));
  applyHistory();
}

/**
 * The decisions that some changes made. A file that was loaded and undone leaves no trace.
 * @param {Change[]} history
 */
export function decisionsIn(history) {
  return history.flatMap(({ how, undone, after }) => (how === "load" && undone ? [] : after));
}

export function applyHistory() {
  useDecisions([...decisionsIn(saved.history), ...data.decisions]);
}

function write() {
  try {
    for (const key of storageKeys) localStorage.setItem(key, JSON.stringify(saved));
    storageWorks = true;
  } catch {
    storageWorks = false;
  }
}

/** Keep the history as it now is, and show what follows from it. */
export function save() {
  write();
  applyHistory();
  events.dispatchEvent(new Event("change"));
}

export function storageState() {
  return { works: storageWorks, downloaded: saved.history.every(({ downloaded }) => downloaded) };
}

load();
if (saved.history.length) write(); // so that the stored class has the late students too
addEventListener("storage", ({ key }) => {
  if (!key?.startsWith(STORAGE_PREFIX)) return;
  load();
  events.dispatchEvent(new Event("another-tab"));
});
addEventListener("beforeunload", (event) => {
  if (!storageWorks && !storageState().downloaded) event.preventDefault();
});
