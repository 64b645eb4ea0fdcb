// @ts-check
// The panel beside the lists: one answer with its code, or one whole submission.

import { at, cellAt, data, membersOf, mistakeAt, pictureAt, WHOLE } from "./data.js";
import { button, figure, find, make, mark } from "./dom.js";
import { editor } from "./editors.js";
import { answersOf, countedRow, events, isEdited, pointsAt, read, sumOf, write } from "./edits.js";

/** @import { Place } from "./data.js" */
/** @typedef {(place: Place | undefined) => void} Go */

export const panel = find("#panel", HTMLElement);
export const outOf = data.questions.reduce((sum, { worth }) => sum + worth, 0);

/** @type {ReturnType<typeof editor>[]} */
let editors = [];
let membersAreOpen = false;

events.addEventListener("change", () => {
  for (const { element, refresh } of editors) {
    if (!element.contains(document.activeElement)) refresh();
  }
});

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
 * @param {Place} place
 * @param {boolean} groupFirst
 * @param {Go} go
 */
function answer(place, groupFirst, go) {
  const student = at(data.students, place.student);
  const question = at(data.questions, place.exercise);
  const cell = cellAt(place);
  const usual = student.setup ? null : cell.earned;
  editors = [editor(`For ${student.name}`, [place], usual, question.worth)];
  const mistake = mistakeAt(place);
  if (mistake && mistake.submissions.length > 1) {
    const members = membersOf(mistake);
    const title = `For all ${members.length} with this mistake`;
    const group = editor(title, members, usual, question.worth);
    group.element.append(memberList(members, place, go));
    editors.splice(groupFirst ? 0 : 1, 0, group);
  }
  const name = button("link", () => go({ ...place, exercise: WHOLE }), student.name);
  const facts = student.summary.filter((line) => line.startsWith("not attempted"));
  const found = student.problem ? make("pre", {}, student.problem) : finding(cell.finding);
  return [
    header(
      [question.heading, " ", tag(place)],
      [name, ...[student.compiler, ...facts].filter(Boolean).map((fact) => ` · ${fact}`)],
      go,
    ),
    question.text && make("p", { className: "quiet" }, question.text),
    found.querySelector(".message") ?? undefined,
    make("div", { className: "editors" }, ...editors.map(({ element }) => element)),
    make("div", { className: "beside" }, answerCode(place), found),
    ...(cell.doubt ? student.notes : []).map(aside),
  ];
}

/**
 * @param {Place} place
 * @param {Go} go
 */
function whole(place, go) {
  const student = at(data.students, place.student);
  const total = editor("Total and overall comment", [place], sumOf(place.student), outOf);
  editors = [total];
  const isNotable = (/** @type {Place} */ each) =>
    isEdited(each) ||
    cellAt(each).doubt ||
    !(student.problem || ["pass", "not-attempted"].includes(cellAt(each).kind));
  const file = (student.problem || student.code.length > 0) && student.file;
  const facts = [student.id && `id ${student.id}`, file, student.compiler];
  return [
    header([student.name], [facts.filter(Boolean).join(" · ")], go),
    student.files.length > 1 && fileChoice(place, go),
    make("div", { className: "editors" }, total.element),
    student.problem && make("pre", {}, student.problem),
    ...student.summary.map((line) => make("div", {}, line)),
    ...student.notes.map(aside),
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

/** @param {string} note */
function aside(note) {
  return make("p", { className: "aside" }, `Note: ${note}`);
}

/** @param {Place} place */
function tag(place) {
  const { kind, standing } = cellAt(place);
  return make("span", { className: `tag ${kind}` }, standing);
}

/**
 * @param {Place} place
 * @param {Go} go
 */
function faultLink(place, go) {
  const { heading, worth } = at(data.questions, place.exercise);
  const said = [`${figure(pointsAt(place))} of ${figure(worth)}`, read(place, "comment")];
  const rest = make("span", { className: "quiet" }, ` ${said.filter(Boolean).join(" · ")}`);
  return button("", () => go(place), make("strong", {}, heading), " ", tag(place), rest);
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

/**
 * @param {Place} place
 * @param {Go} go
 */
function fileChoice(place, go) {
  const { files } = at(data.students, place.student);
  const isChosen = countedRow(place.student) === place.student;
  const toggle = () => {
    const rows = files.map((student) => ({ student, exercise: WHOLE }));
    write(rows, "chosen", "");
    if (!isChosen) write([place], "chosen", "yes");
  };
  const box = make("input", { type: "checkbox", checked: isChosen });
  box.onchange = () => {
    toggle();
    go(place);
    panel.querySelector("input")?.focus();
  };
  const said = ` Count this file. The student handed in ${files.length}, and one must be chosen.`;
  return make("p", { className: "aside warning" }, make("label", {}, box, said));
}

/** @param {number} index */
function finding(index) {
  const element = make("div", { innerHTML: at(data.findings, index) });
  for (const image of element.querySelectorAll("img")) {
    pictureAt(Number(image.dataset.picture)).then((svg) => {
      image.src = `data:image/svg+xml,${encodeURIComponent(svg)}`;
    });
  }
  return element;
}

/**
 * The answer's definitions, and on request the file with those lit.
 * @param {Place} place
 */
function answerCode(place) {
  const student = at(data.students, place.student);
  const cell = cellAt(place);
  const code = cell.code.length ? cell.code : student.code;
  const file = cell.file || (code.length ? student.file : "");
  const title = file && make("h3", {}, file);
  if (!code.length) return Boolean(title) && make("div", {}, title);
  const scrolling = { className: "excerpt", tabIndex: 0, role: "group", ariaLabel: "Code" };
  if (!cell.lines.length) return make("div", {}, title, make("div", scrolling, listing(code, [])));
  const excerpts = cell.lines.map(([first, last]) => listing(code, [], first, last));
  const all = make("details", {}, make("summary", {}, "The whole file"));
  all.ontoggle = () => {
    if (all.childElementCount === 1) all.append(listing(code, cell.lines));
    if (all.open) all.querySelector(".lit")?.scrollIntoView({ block: "center" });
  };
  return make("div", {}, title, make("div", scrolling, ...excerpts), all);
}

/**
 * @param {number[]} code
 * @param {number[][]} lit The first and last line of each part to light up.
 */
function listing(code, lit, first = 1, last = code.length) {
  const element = make("div", { className: "code" });
  code.slice(first - 1, last).forEach((index, offset) => {
    const number = first + offset;
    const line = make("div", { innerHTML: at(data.lines, index) });
    const isLit = lit.some(([from = 0, to = 0]) => from <= number && number <= to);
    line.dataset.line = String(number);
    line.classList.toggle("lit", isLit);
    element.append(line);
  });
  return element;
}
