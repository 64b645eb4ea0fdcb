// @ts-check
// The boxes for points and a comment, on one answer, a whole submission or a mistake.

import { change, described, forMistake, forOne, named, ownAt, retract } from "./changes.js";
import { at, data, WHOLE } from "./data.js";
import { answerAt, cellAt, rowAt } from "./decisions.js";
import { button, formatPoints, make, mark, parsePoints, plural } from "./dom.js";
import { isGiven, oneEach, outOf, sharedByAll, sumOf } from "./totals.js";

/** @import { Decision, Place } from "./data.js" */
/** @import { Given } from "./decisions.js" */
/** @import { Child } from "./dom.js" */

/**
 * What an editor changes.
 * @typedef {object} Target
 * @property {string} title
 * @property {string} name What the list of changes calls it.
 * @property {number} worth
 * @property {() => Given} read
 * @property {() => number | null} usual The points that it gets if none are set.
 * @property {(given: Partial<Given>) => Decision[]} decide
 * @property {() => Child[][]} remarks Paragraphs to show under the boxes.
 */

/** @param {Place} place */
export function answerEditor(place) {
  const student = at(data.students, place.student);
  const whole = { ...place, exercise: WHOLE };
  const removeTotal = () =>
    change(`${named(whole)}: removed the total`, [forOne(whole, { points: null })]);
  return editor({
    title: `For ${student.name}`,
    name: named(place),
    worth: at(data.questions, place.exercise).worth,
    read: () => ownAt(place),
    usual: () => answerAt(place).shared.points ?? (student.setup ? null : cellAt(place).earned),
    decide: (given) => [forOne(place, given)],
    remarks() {
      const { points } = rowAt(place.student).total;
      if (points === null) return [];
      const said = `You set the total to ${formatPoints(points)}, so these points do not change it. `;
      return [[said, button("plain", removeTotal, "Remove the total")]];
    },
  });
}

/** @param {Place} place */
export function totalEditor(place) {
  return editor({
    title: "Total and overall comment",
    name: named(place),
    worth: outOf,
    read: () => ownAt(place),
    usual: () => sumOf(place.student),
    decide: (given) => [forOne(place, given)],
    remarks() {
      const [{ points }, added] = [ownAt(place), sumOf(place.student)];
      if (points === null || added === null || points === added) return [];
      return [[`This total counts, although the answers add up to ${formatPoints(added)}.`]];
    },
  });
}

/**
 * @param {Place[]} members All the answers with one mistake.
 * @param {Place} open The one that is on show.
 * @param {string} likeness What the answers have in common, if their mistakes are only alike.
 */
export function mistakeEditor(members, open, likeness = "") {
  const first = members.find(({ exercise }) => exercise === open.exercise) ?? open;
  const exercises = new Set(members.map(({ exercise }) => exercise));
  const questions = [...exercises].map((exercise) => at(data.questions, exercise));
  const several = exercises.size > 1 ? questions.map(({ label }) => label).join(", ") : "";
  const heading = several ? `Exercises ${several}` : at(questions, 0).heading;
  const students = oneEach(members).length;
  const name = `${heading}, the mistake of ${plural(students, "student")}`;
  return editor({
    title: likeness
      ? `For all ${students} that are alike: ${likeness}`
      : `For all ${students} with this mistake${several && `, in each of exercises ${several}`}`,
    name,
    worth: Math.min(...questions.map(({ worth }) => worth)),
    read: () => (likeness ? sharedByAll(members) : answerAt(first).shared),
    usual: () => cellAt(first).earned,
    decide: (given) => forMistake(members, given),
    remarks() {
      const personal = members.filter((place) => isGiven(ownAt(place)));
      const joined = oneEach(members).filter((place) => answerAt(place).joined);
      const names = joined.map(({ student }) => at(data.students, student).name).join(", ");
      const removals = () => personal.map((place) => forOne(place, { points: null, comment: "" }));
      const level = () => change(`${name}: removed the personal marks`, removals());
      const accept = () => change(`${name}: seen who has joined`, forMistake(members, {}));
      const kept = `Personal points or comments come first for ${plural(new Set(personal.map(({ student }) => student)).size, "student")}. `;
      const isMixed = likeness && sharedByAll(members).differs;
      return [
        isMixed ? ["You have marked these differently. What you type here is for them all."] : [],
        joined.length
          ? [`Joined since you marked it: ${names}. `, button("plain", accept, "OK")]
          : [],
        personal.length ? [kept, button("plain", level, "Replace those too")] : [],
      ].filter((remark) => remark.length);
    },
  });
}

/**
 * Each key is saved as it is typed, and all that is typed before leaving a box is one change. While
 * the points are not a number, those that were there before are kept.
 * @param {Target} target
 */
function editor({ title, name, worth, read, usual, decide, remarks }) {
  const points = make("input", {
    name: "points",
    inputMode: "decimal",
    autocomplete: "off",
    ariaLabel: `Points: ${title}`,
  });
  const comment = make("textarea", {
    name: "comment",
    rows: 1,
    ariaLabel: `Comment: ${title}`,
    placeholder: "Comment",
  });
  const complaint = make("p", { className: "complaint", role: "status" });
  const below = make("div", { className: "quiet" });
  let typing = "";

  /** @param {Partial<Given>} given */
  function type(given) {
    retract(typing);
    const [before, after] = [read(), { ...read(), ...given }];
    const isSame = before.points === after.points && before.comment === after.comment;
    typing = change(`${name}: ${described(after)}`, isSame ? [] : decide(given));
  }

  /** Show what is stored, except in the box that is being typed in or that holds a slip. */
  function refresh() {
    const given = read();
    const isSlip = parsePoints(points.value) === undefined;
    if (document.activeElement !== points && !isSlip) {
      points.value = given.points === null ? "" : formatPoints(given.points, 6);
    }
    if (document.activeElement !== comment) comment.value = given.comment;
    const fallback = usual();
    points.placeholder = fallback === null ? "" : formatPoints(fallback);
    const kept = given.points === null ? "" : ` Until then, ${formatPoints(given.points)} is kept.`;
    const excess = (given.points ?? 0) > worth ? "That is more than full marks." : "";
    complaint.textContent = isSlip ? `Write a number, such as 1 or 0.5.${kept}` : excess;
    mark(points, "aria-invalid", isSlip);
    below.replaceChildren(...remarks().map((parts) => make("p", {}, ...parts)));
  }

  points.oninput = () => {
    const value = parsePoints(points.value);
    type(value === undefined ? {} : { points: value });
  };
  points.onfocus = () => points.select();
  points.onkeydown = (event) => {
    if (event.key !== "Enter") return;
    event.preventDefault();
    comment.focus();
  };
  comment.oninput = () => type({ comment: comment.value.trim() });
  for (const box of [points, comment]) {
    box.onblur = () => {
      typing = "";
    };
  }
  refresh();

  const element = make(
    "div",
    { className: "editor", role: "group", ariaLabel: title },
    make("strong", {}, title),
    make("label", {}, points, ` of ${formatPoints(worth)}`),
    comment,
    complaint,
    below,
  );
  return { element, refresh };
}
