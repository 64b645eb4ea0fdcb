// @ts-check
// Saving the marker's decisions as an overrides file, and loading one. The command reads the same
// file in `classroom/decisions/overrides_file.py`.

import { change, checksum, decide, workAt } from "./changes.js";
import { csvRows, csvText } from "./csv.js";
import { at, data, WHOLE } from "./data.js";
import { inForce, isEmpty, latest, sparesAt, subjectKey } from "./decisions.js";
import { formatPoints, parsePoints, plural } from "./dom.js";
import { save, saved } from "./storage.js";

/** @import { Decision } from "./data.js" */

const COLUMNS = "student exercise points comment kind choice work id replaces".split(" ");
/** @type {Decision["kind"][]} */
const KINDS = ["answer", "mistake", "total", "chosen", "file", "gradebook"];

export function download() {
  const places = new Map(data.students.map(({ key }, place) => [key, place]));
  const placeOf = (/** @type {Decision} */ { owner }) => places.get(owner) ?? places.size;
  const decisions = latest().sort((a, b) => placeOf(a) - placeOf(b));
  const rows = decisions.map(({ owner, exercise, points, comment, kind, ...rest }) => [
    ...[owner, exercise || kind, points === null ? "" : formatPoints(points, 6), comment],
    ...[kind, rest.choice, rest.work, rest.id, rest.replaces.join(" ")],
  ]);
  const link = document.createElement("a");
  link.href = URL.createObjectURL(new Blob([csvText([COLUMNS, ...rows])], { type: "text/csv" }));
  link.download = "overrides.csv";
  link.click();
  for (const step of saved.history) step.downloaded = true;
  save();
}

/**
 * Add a file's decisions to those that the page has, and say how that went. Where the two differ,
 * and neither was made in knowledge of the other, the marker is asked.
 * @param {File} file
 */
export async function loadOverrides(file) {
  try {
    const rows = csvRows(await file.arrayBuffer(), COLUMNS.slice(0, 3));
    const decisions = rows.flatMap(({ number, cells }) => {
      try {
        return fromRow((column) => cells.get(column) ?? cells.get(`${column}s`) ?? "", file);
      } catch (error) {
        throw new Error(`row ${number}: ${/** @type {Error} */ (error).message}`);
      }
    });
    return loadDecisions(decisions, file.name);
  } catch (error) {
    return `${file.name} was not loaded: ${/** @type {Error} */ (error).message}`;
  }
}

/**
 * @param {Decision[]} decisions
 * @param {string} from
 */
export function loadDecisions(decisions, from) {
  const fresh = unknownOf(decisions);
  const said = `Loaded ${plural(fresh.length, "new decision")} from ${from}`;
  change(said, fresh, "load");
  return said;
}

/**
 * Those that the page neither has nor has replaced.
 * @param {Decision[]} decisions
 */
export function unknownOf(decisions) {
  const ids = (/** @type {Decision} */ each) =>
    [each.id, ...each.replaces].map((id) => subjectKey(each) + id);
  const known = new Set(latest().flatMap(ids));
  return decisions.filter((each) => !known.has(subjectKey(each) + each.id));
}

/**
 * @param {(column: string) => string} cell
 * @param {File} file
 * @returns {Decision[]}
 */
function fromRow(cell, file) {
  const exercise = cell("exercise").toLowerCase() || "total";
  const usual = ["total", "chosen"].includes(exercise) ? exercise : "answer";
  const kind = KINDS.find((each) => each === (cell("kind").toLowerCase() || usual));
  const points = parsePoints(cell("points"));
  if (!kind) throw new Error(`the kind “${cell("kind")}” is not one of ${KINDS.join(", ")}`);
  if (points === undefined) throw new Error(`“${cell("points")}” is not a number of points`);
  if (points !== null && !cell("exercise")) throw new Error("it has points but no exercise");
  const decision = {
    kind,
    owner: cell("student"),
    exercise: ["answer", "mistake", "file"].includes(kind) ? cell("exercise") : "",
    points,
    comment: cell("comment").replace(/\r\n?/g, "\n"),
    choice: cell("choice"),
    work: cell("work"),
    id: cell("id"),
    replaces: cell("replaces").split(/\s+/).filter(Boolean),
    source: file.name,
  };
  return decision.id ? [asEdited(decision)] : typed(decision, file.lastModified / 1000);
}

/**
 * A decision that a page saved, or if it was edited in a spreadsheet, a new one that replaces it.
 * @param {Decision} row
 */
function asEdited(row) {
  // A spreadsheet may have dropped the zeros at the start of an id.
  const key = data.students[rowsCalled(row.owner)[0] ?? -1]?.key ?? "";
  const decision = row.kind !== "mistake" && /^\d+$/.test(key) ? { ...row, owner: key } : row;
  const id = `${row.id.split("-")[0]}-${checksum(decision)}`;
  return id === row.id ? decision : { ...decision, id, replaces: [...row.replaces, row.id] };
}

/**
 * The decisions of a row that was typed by hand, on the work as it was when the file was saved.
 * @param {Decision} row
 * @param {number} savedAt
 * @returns {Decision[]}
 */
function typed(row, savedAt) {
  if (row.kind === "mistake") throw new Error("a decision on a mistake needs its id");
  const exercise = row.exercise ? exerciseCalled(row.exercise) : WHOLE;
  const key = data.questions[exercise]?.key ?? "";
  if (loosely(row.exercise) !== loosely(key) && savedAt < data.renumberedAt) {
    const advice = `in place of ${row.exercise}, write the function's name or its new number`;
    throw new Error(`the exercises have been renumbered since this file was saved; ${advice}`);
  }
  const rows = rowsCalled(row.owner);
  const owner = data.students[rows[0] ?? -1]?.key ?? row.owner;
  const hasChanged = savedAt < (new Map(Object.entries(data.changedAt)).get(owner)?.[key] ?? 0);
  const chosen = { ...row, points: null, comment: "", choice: row.owner };
  /** @type {Decision[]} A `chosen` row may give the total and a comment as well. */
  const parts = row.kind === "chosen" ? [chosen, { ...row, kind: "total", choice: "" }] : [row];
  return parts.flatMap((part) => {
    const works = new Set(rows.map((student) => workFor(part, { student, exercise })));
    const work = works.size === 1 && !hasChanged ? at([...works], 0) : "earlier";
    const choice =
      part.kind === "chosen" ? (data.students[rows[0] ?? -1]?.file ?? owner) : part.choice;
    const decision = decide({ ...part, owner, exercise: key }, { ...part, choice, work }, []);
    const isKnown = inForce(decision).some(
      (each) => checksum({ ...each, work }) === checksum(decision),
    );
    return isKnown || isEmpty(decision) ? [] : [decision];
  });
}

/**
 * The fingerprint of what a decision would be about, at some place.
 * @param {Decision} decision
 * @param {import("./data.js").Place} place
 */
export function workFor({ kind, choice }, place) {
  const student = at(data.students, place.student);
  if (kind === "chosen") return student.asChosen;
  if (kind === "gradebook") return student.identity;
  if (kind !== "file") return workAt(place);
  return [...sparesAt(place)].find(([, spare]) => spare.file === choice)?.[0] ?? "earlier";
}

/**
 * The rows that an id or a name means, if they are all one student's.
 * @param {string} name
 */
function rowsCalled(name) {
  const rows = [...data.students.keys()];
  const exact = rows.filter((row) => at(data.students, row).names.includes(name));
  const loose = (/** @type {number} */ row) =>
    at(data.students, row).names.map(loosely).includes(loosely(name));
  const found = exact.length ? exact : rows.filter(loose);
  return new Set(found.map((row) => at(data.students, row).key)).size === 1 ? found : [];
}

/** @param {string} name */
function exerciseCalled(name) {
  const exact = data.questions.findIndex(({ key }) => key === name);
  if (exact >= 0) return exact; // two functions' names may differ only in case
  const wanted = loosely(name.replace(/^exercise/i, ""));
  const found = data.questions.findIndex(({ names }) => names.map(loosely).includes(wanted));
  if (found < 0) throw new Error(`there is no exercise “${name}” on this page`);
  return found;
}

/**
 * A name or an id, less what typing or a spreadsheet may change.
 * @param {string} name
 */
function loosely(name) {
  const folded = name.normalize("NFKC").toLowerCase().trim().replace(/\s+/g, " ");
  return /^0*(\d+)([.,]0+)?$/.exec(folded)?.[1] ?? folded;
}
