// @ts-check
// The class, as review.py packs it. Numbers that stand for things are places in these lists.

/**
 * @typedef {object} Question
 * @property {string} label
 * @property {string} heading
 * @property {string} text
 * @property {number} worth
 */

/**
 * @typedef {object} Cell
 * @property {string} kind
 * @property {string} standing The verdict in words.
 * @property {string} doubt Why the marker should give it points themselves, or "".
 * @property {number} earned The points that the verdict gives.
 * @property {number | null} override
 * @property {string} comment
 * @property {number} finding
 * @property {number[][]} lines The first and last line of each definition in the answer.
 * @property {string} file
 * @property {number[]} code The lines of the answer's own file, if it has one.
 */

/**
 * @typedef {object} Student
 * @property {string} name
 * @property {string} id
 * @property {string} key What the overrides file calls this row.
 * @property {string} file
 * @property {number[]} files All the rows of the same student.
 * @property {string} compiler
 * @property {string} problem
 * @property {boolean} setup
 * @property {string[]} notes
 * @property {string[]} summary
 * @property {boolean} chosen
 * @property {number | null} override
 * @property {string} comment
 * @property {number[]} code
 * @property {Cell[]} cells
 */

/**
 * @typedef {object} Mistake
 * @property {number} exercise
 * @property {number[]} submissions
 */

/**
 * @typedef {object} Data
 * @property {string} key It is the same for every page made from the same work.
 * @property {Question[]} questions
 * @property {Student[]} students
 * @property {string[]} doubts Each that a cell may have, the gravest first.
 * @property {Mistake[]} mistakes
 * @property {string[]} findings HTML, escaped when the page was made.
 * @property {string[]} lines HTML, escaped when the page was made.
 */

/**
 * One answer, or with `WHOLE` for its exercise, a whole submission.
 * @typedef {{student: number, exercise: number}} Place
 */
export const WHOLE = -1;

/** @param {string} id */
async function unpack(id) {
  const text = atob(document.getElementById(id)?.textContent ?? "");
  const bytes = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i);
  const stream = new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"));
  return new Response(stream).json();
}

/** @type {Data} */
export const data = await unpack("data");

/** @type {Promise<string[]> | undefined} */
let pictures;

/**
 * A picture's SVG. Pictures can be most of the page, so it opens without unpacking them.
 * @param {number} index
 */
export async function pictureAt(index) {
  pictures ??= unpack("pictures");
  return at(await pictures, index);
}

/**
 * An item that must be there.
 * @template T
 * @param {ArrayLike<T>} list
 * @param {number} index
 */
export function at(list, index) {
  const item = list[index];
  if (item === undefined) throw new RangeError(`there is no item ${index}`);
  return item;
}

/** @param {Place} place */
export function cellAt({ student, exercise }) {
  return at(at(data.students, student).cells, exercise);
}

/** @param {Place} place */
export function keyOf({ student, exercise }) {
  return `${student}:${exercise}`;
}

/** @param {Mistake} mistake */
export function membersOf({ exercise, submissions }) {
  return submissions.map((student) => ({ student, exercise }));
}

const mistakeByPlace = new Map(
  data.mistakes.flatMap((mistake) => membersOf(mistake).map((place) => [keyOf(place), mistake])),
);

/** @param {Place} place */
export function mistakeAt(place) {
  return mistakeByPlace.get(keyOf(place));
}
