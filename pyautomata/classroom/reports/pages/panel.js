// @ts-check
// The panel beside the lists: one answer with its code, or one whole submission.

import { fileChoices, gradebookChoice, programChoice, unsettledAt } from "./choices.js";
import { at, data, WHOLE } from "./data.js";
import { answerAt, cellAt, rowAt, sparesAt } from "./decisions.js";
import { button, find, formatPoints, make, mark } from "./dom.js";
import { answerEditor, mistakeEditor, totalEditor } from "./editors.js";
import { answerCode, finding, listing, tag } from "./listings.js";
import {
  answersOf,
  givenAt,
  isEdited,
  membersAt,
  membersOf,
  mistakeAt,
  oneEach,
  pointsAt,
} from "./totals.js";

/** @import { Place } from "./data.js" */
/** @typedef {(place: Place | undefined) => void} Go */

export const panel = find("#panel", HTMLElement);

/** @type {ReturnType<typeof answerEditor>[]} */
let editors = [];
let membersAreOpen = false;

/**
 * Show a place, or with none, the overview.
 * @param {Place | undefined} place
 * @param {boolean} groupFirst Whether the marker is going through mistakes, not students.
 * @param {Go} go
 */
export function showPanel(place, groupFirst, go) {
  find("#overview", HTMLElement).hidden = Boolean(place);
  panel.hidden = !place;
  editors = [];
  if (!place) return panel.replaceChildren();
  const parts = place.exercise === WHOLE ? whole(place, go) : answer(place, groupFirst, go);
  panel.replaceChildren(make("div", {}, ...parts));
}

/**
 * Bring the panel up to date while the marker is typing in it, without taking the focus away.
 * @param {Place} place
 */
export function refreshPanel(place) {
  for (const { refresh } of editors) refresh();
  find("#unsettled", HTMLElement).replaceChildren(...unsettledAt(place));
}

/**
 * @param {Place} place
 * @param {boolean} groupFirst
 * @param {Go} go
 */
function answer(place, groupFirst, go) {
  const student = at(data.students, place.student);
  const question = at(data.questions, place.exercise);
  const { cell, sharedBy } = answerAt(place);
  editors = [answerEditor(place)];
  const members = membersAt(place);
  const entry = mistakeAt(place);
  const likeness = entry?.likeness;
  if (members.length > 1 || (members.length && !likeness && (groupFirst || sharedBy.length))) {
    const group = mistakeEditor(members, place);
    group.element.append(memberList(oneEach(members), place, go));
    editors.splice(groupFirst ? 0 : 1, 0, group);
  }
  if (entry && likeness) {
    const alike = membersOf(entry);
    const group = mistakeEditor(alike, place, likeness);
    group.element.append(memberList(alike, place, go));
    editors.splice(groupFirst ? 0 : editors.length, 0, group);
  }
  const name = button("link", () => go({ ...place, exercise: WHOLE }), student.name);
  const facts = student.outcomeLines.filter((line) => line.startsWith("not attempted"));
  const found = student.problem ? make("pre", {}, student.problem) : finding(cell.finding);
  return [
    header(
      [question.heading, " ", tag(cell)],
      [name, ...[student.compiler, ...facts].filter(Boolean).map((fact) => ` · ${fact}`)],
      go,
    ),
    question.text && make("p", { className: "quiet" }, question.text),
    found.querySelector(".message") ?? undefined,
    make("div", { id: "unsettled" }, ...unsettledAt(place)),
    make("div", { className: "editors" }, ...editors.map(({ element }) => element)),
    make("div", { className: "beside" }, answerCode(student, cell), found),
    Boolean(cell.attentionReason) && attachmentLinks(student.attachments),
    ...(cell.attentionReason ? student.notes : []).map(aside),
    ...fileChoices(place),
  ];
}

/**
 * @param {Place} place
 * @param {Go} go
 */
function whole(place, go) {
  const student = at(data.students, place.student);
  const total = totalEditor(place);
  editors = [total];
  const { unsettled } = rowAt(place.student);
  const isNotable = (/** @type {Place} */ each) =>
    isEdited(each) ||
    cellAt(each).attentionReason ||
    sparesAt(each).size > 0 ||
    unsettled.some(({ place }) => place.exercise === each.exercise) ||
    !(student.problem || ["pass", "not-attempted"].includes(cellAt(each).kind));
  const file = (student.problem || student.code.length > 0) && student.file;
  const facts = [student.id && `id ${student.id}`, file, student.compiler];
  return [
    header([student.name], [facts.filter(Boolean).join(" · ")], go),
    student.files.length > 1 && programChoice(place),
    make("div", { id: "unsettled" }, ...unsettledAt(place)),
    make("div", { className: "editors" }, total.element),
    gradebookChoice(place.student),
    student.problem && make("pre", {}, student.problem),
    ...student.outcomeLines.map((line) => make("div", {}, `The checker found: ${line}`)),
    ...student.notes.map(aside),
    attachmentLinks(student.attachments),
    make(
      "ul",
      { className: "faults" },
      ...answersOf(place.student)
        .filter(isNotable)
        .map((each) => make("li", {}, faultLink(each, go))),
    ),
    student.code.length > 0 && listing(student.code, []),
  ];
}

/**
 * @param {(Node | string)[]} title
 * @param {(Node | string)[]} facts
 * @param {Go} go
 */
function header(title, facts, go) {
  const words = [make("h2", {}, ...title), make("p", { className: "quiet" }, ...facts)];
  const close = button("plain", () => go(undefined), "Overview");
  return make("header", {}, make("div", {}, ...words), close);
}

/** @param {{ name: string, link: string }[]} attachments */
function attachmentLinks(attachments) {
  const links = attachments.flatMap(({ name, link }) => [
    " ",
    make("a", { href: link, target: "_blank", rel: "noopener" }, name),
  ]);
  return (
    links.length > 0 && make("p", { className: "aside" }, "Open what was handed in:", ...links)
  );
}

/** @param {string} note */
function aside(note) {
  return make("p", { className: "aside" }, `Note: ${note}`);
}

/**
 * @param {Place} place
 * @param {Go} go
 */
function faultLink(place, go) {
  const { heading, worth } = at(data.questions, place.exercise);
  const said = [
    `${formatPoints(pointsAt(place))} of ${formatPoints(worth)}`,
    givenAt(place).comment,
  ];
  const rest = make("span", { className: "quiet" }, ` ${said.filter(Boolean).join(" · ")}`);
  return button("", () => go(place), make("strong", {}, heading), " ", tag(cellAt(place)), rest);
}

/**
 * @param {Place[]} members
 * @param {Place} current
 * @param {Go} go
 */
function memberList(members, current, go) {
  const chips = members.map((place) => {
    const chip = button("plain", () => go(place), at(data.students, place.student).name);
    mark(chip, "aria-current", place.student === current.student);
    return chip;
  });
  const list = make(
    "details",
    { open: membersAreOpen },
    make("summary", {}, "Who they are"),
    make("div", { className: "chips" }, ...chips),
  );
  list.ontoggle = () => {
    membersAreOpen = list.open;
  };
  return list;
}
