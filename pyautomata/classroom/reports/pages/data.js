// @ts-check
// The class, as review_data.py packs it. Numbers that stand for things are places in these lists.

/**
 * @typedef {object} Question
 * @property {string} label
 * @property {string} key What a decision calls it.
 * @property {string} heading
 * @property {string} text
 * @property {number} worth
 * @property {string[]} names What an overrides file may call it.
 * @property {string} work Its fingerprint.
 */

/**
 * @typedef {object} Cell
 * @property {string} kind
 * @property {string} standing The verdict in words.
 * @property {string} attentionReason Why the marker should give it points themselves, or "".
 * @property {number} earned The points that the verdict gives.
 * @property {string} work The fingerprint of the answer.
 * @property {string} text The end of the fingerprint of choosing another file in its place.
 * @property {string} mistake The id of its mistake, or "".
 * @property {number} finding
 * @property {number[][]} lines The first and last line of each definition in the answer.
 * @property {string} file
 * @property {number[]} code The lines of the answer's own file, if it has one.
 */

/**
 * A file that the marker may count as an answer. `option` begins the fingerprint of that choice.
 * @typedef {Cell & {exercise: number, option: string}} Spare
 */

/**
 * @typedef {object} Student A row of the grid. Someone with several programs has one for each.
 * @property {string} name
 * @property {string} id
 * @property {string} key The owner of the decisions about this student.
 * @property {string[]} names What an overrides file may call this row.
 * @property {string} work The fingerprint of the whole submission.
 * @property {boolean} isEmpty It holds no text.
 * @property {string} asChosen The fingerprint of choosing this program.
 * @property {string} identity The fingerprint for choosing a row of the gradebook.
 * @property {string} member The start of the student's fingerprint in a mistake.
 * @property {{rows: string[], possible: string[], reason: string} | null} gradebook
 * @property {string} file
 * @property {number[]} files All the rows of the same student.
 * @property {string} compiler
 * @property {string} problem
 * @property {boolean} setup
 * @property {string[]} notes
 * @property {{ name: string, link: string }[]} attachments The pictures and PDFs handed in.
 * @property {string[]} outcomeLines
 * @property {number[]} code
 * @property {Cell[]} cells
 * @property {Spare[]} spare
 */

/**
 * An entry in the list of mistakes.
 * @typedef {object} SharedMistake
 * @property {string[]} ids One mistake, or several that are alike.
 * @property {number[]} exercises A helper's slip has several.
 * @property {string} likeness What several mistakes have in common.
 */

/**
 * @typedef {object} DecisionSubject What a decision is about.
 * @property {"answer" | "mistake" | "total" | "chosen" | "file" | "gradebook"} kind
 * @property {string} owner
 * @property {string} exercise
 */

/**
 * As in `classroom/decisions/decision.py`.
 * @typedef {DecisionSubject & {points: number | null, comment: string, choice: string, work: string,
 *   id: string, replaces: string[], source: string}} Decision
 */

/**
 * @typedef {object} Data
 * @property {string} key It is the same for every page made from the same work.
 * @property {Question[]} questions
 * @property {Student[]} students
 * @property {string[]} attentionReasons Each that a cell may have, the gravest first.
 * @property {SharedMistake[]} mistakes
 * @property {Spare[]} spare The files that belong to no student.
 * @property {string[]} gradebookRows
 * @property {Record<string, string[]>} gradebookGroups By each group's label, its rows.
 * @property {Decision[]} decisions Those that the page was made with.
 * @property {Record<string, string>} renamed
 * @property {Record<string, Record<string, number>>} changedAt
 * @property {number} renumberedAt
 * @property {Record<string, [string, string]>} kinds The sign and the words for each kind of cell.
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
