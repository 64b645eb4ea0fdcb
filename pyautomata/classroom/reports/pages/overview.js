// @ts-check
// The figures in the header, and the overview: what needs the marker, and what they have changed.

import { change, chosen, decide, described, lastChange, named, undo } from "./changes.js";
import { gradebookChoice, picker, spareCard } from "./choices.js";
import { at, data, WHOLE } from "./data.js";
import { answerAt, cellAt, inForce, leftovers, rowAt, sparesAt, subjectAt } from "./decisions.js";
import { button, find, formatPoints, make, plural } from "./dom.js";
import { NO_ROW } from "./gradebook.js";
import { loadDecisions, unknownOf } from "./overrides.js";
import { decisionsIn, saved, similarClasses, storageState } from "./storage.js";
import { answersOf, attentionOf, countedRow, outOf, totalOf } from "./totals.js";

/** @import { Decision, Place, Spare } from "./data.js" */
/** @import { Go } from "./panel.js" */

const MAX_NAMED = 8;
const allRows = [...data.students.keys()];
const firstRows = allRows.filter((row) => at(data.students, row).files[0] === row);
const studentNames = firstRows.map((row) => at(data.students, row).name);

export function paintHeader() {
  const totals = allRows
    .filter((row) => countedRow(row) === row)
    .flatMap((row) => totalOf(row) ?? []);
  const mean = totals.reduce((sum, total) => sum + total, 0) / totals.length;
  const average = totals.length
    ? ` · mean ${formatPoints(mean)} of ${formatPoints(outOf)} points`
    : "";
  find("#statistics", HTMLElement).textContent = plural(firstRows.length, "student") + average;

  const { works, downloaded } = storageState();
  const count = inForce().length;
  const status = find("#saved", HTMLElement);
  const where = works ? "kept in this browser" : "which this browser cannot keep";
  const state = downloaded ? "" : `, ${where}, not yet downloaded`;
  status.textContent = count || !downloaded ? plural(count, "decision") + state : "";
  status.classList.toggle("warning", !works);

  const undoButton = find("#undo", HTMLButtonElement);
  undoButton.disabled = !lastChange();
  undoButton.title = lastChange()?.said ?? "";
}

/** @param {Go} go */
export function paintOverview(go) {
  const reasons = allRows.map(attentionOf);
  // A student with no row gets a notice of their own below, with the rows to choose from.
  const listed = [...new Set(reasons)].filter((reason) => reason && reason !== NO_ROW);
  const attention = listed.map((reason) => {
    const rows = allRows.filter((row) => reasons[row] === reason);
    return notice("aside warning", reason, rows.map(whereToLook), go);
  });
  const answers = allRows.flatMap(answersOf);
  const joined = answers.filter((place) => answerAt(place).joined);
  const withSpares = answers.filter(hasUnplacedFile);
  const unmatched = firstRows.filter((row) => at(data.students, row).gradebook?.reason);
  find("#attention", HTMLElement).replaceChildren(...attention);
  find("#placing", HTMLElement).replaceChildren(
    ...[
      ...unmatched.map(gradebookChoice),
      withSpares.length > 0 && notice("aside", "Has another file that could count", withSpares, go),
      joined.length > 0 &&
        notice("aside", "Joined a mistake that you marked, and gets the same", joined, go),
      ...data.spare.map(unownedFile),
      ...leftovers().map(leftover),
      ...similarClasses.map(({ history }) => offer(unknownOf(decisionsIn(history)))),
    ].flatMap((element) => element || []),
  );
  find("#history", HTMLElement).hidden = !saved.history.length;
  find("#history ol", HTMLElement).replaceChildren(
    ...saved.history.toReversed().map((step) => {
      const text = make(step.undone ? "s" : "span", {}, step.said);
      const label = step.undone ? step.how === "load" && "Load again" : "Undo";
      return make("li", {}, text, " ", label && button("plain", () => undo(step), label));
    }),
  );
}

/**
 * A row's first decision that needs settling, or else the whole submission.
 * @param {number} student
 */
function whereToLook(student) {
  return { student, exercise: rowAt(student).unsettled[0]?.place.exercise ?? WHOLE };
}

/** @param {Place} place */
function hasUnplacedFile(place) {
  const { spare } = at(data.students, place.student);
  const isCounted = (/** @type {Spare} */ { option }) =>
    spare.some(
      (each) => each.option === option && cellAt({ ...place, exercise: each.exercise }) === each,
    );
  const isOpen = () => !inForce(subjectAt("file", place)).length;
  return spare.some((each) => each.exercise === place.exercise && !isCounted(each)) && isOpen();
}

/**
 * A sentence, and a button for each place that it is true of.
 * @param {string} className
 * @param {string} sentence
 * @param {Place[]} places
 * @param {Go} go
 */
function notice(className, sentence, places, go) {
  const links = places.map((place) => {
    const { name } = at(data.students, place.student);
    const label = data.questions[place.exercise]?.label;
    return button("plain", () => go(place), label ? `${name}: ${label}` : name);
  });
  const chips = make("span", { className: "chips" }, ...links.slice(0, MAX_NAMED));
  const showAll = () => chips.replaceChildren(...links);
  if (links.length > MAX_NAMED) {
    chips.append(button("plain", showAll, `and ${links.length - MAX_NAMED} more`));
  }
  return make("p", { className }, `${sentence}:`, chips);
}

/** @param {Spare} spare A file that belongs to no student. Assigning it again moves it. */
function unownedFile(spare) {
  const places = firstRows.map((student) => ({ student, exercise: spare.exercise }));
  const owners = places.filter((place) => cellAt(place) === spare);
  const give = (/** @type {number} */ index) => {
    const place = at(places, index);
    const work = [...sparesAt(place)].find(([, each]) => each === spare)?.[0];
    const takenBack = owners.filter((each) => each !== place).map((each) => chosen("file", each));
    const given = chosen("file", place, spare.file, work);
    change(`${named(place)}: chose ${spare.file}`, [...takenBack, given]);
  };
  const said = owners.length ? `Counted for ${owners.map(named).join("; ")}. ` : "";
  return spareCard(spare, said, picker(`Whose is ${spare.file}?`, studentNames, give));
}

/**
 * A decision about someone who is not on this page. Given to a student, it waits beside their work
 * for the marker to keep it, unless it was made on just that work.
 * @param {Decision} decision
 */
function leftover(decision) {
  const about = [decision.owner, decision.exercise || decision.kind].join(", ");
  const withdrawal = () => decide(decision, {}, [decision]);
  const drop = () => change(`${about}: dropped ${described(decision)}`, [withdrawal()]);
  const move = (/** @type {number} */ index) => {
    const { key, name } = at(data.students, at(firstRows, index));
    const moved = decide({ ...decision, owner: key }, decision, []);
    change(`${about}: moved to ${name}`, [withdrawal(), moved]);
  };
  return make(
    "p",
    { className: "aside" },
    `This is kept, but it is not clear whose work on this page it is for: ${about}: ${described(decision)}. `,
    picker(`Who is ${decision.owner}?`, studentNames, move),
    " ",
    button("plain", drop, "Drop it"),
  );
}

/** @param {Decision[]} decisions Those of a class that may or may not be this one. */
function offer(decisions) {
  const said = `This browser holds ${plural(decisions.length, "decision")} about some of these students, made on other work. `;
  const load = button("plain", () => loadDecisions(decisions, "this browser"), "Load them");
  return decisions.length > 0 && make("p", { className: "aside" }, said, load);
}
