/** A recorded call, as `engine/tracing/playback.py` sends it. Numbers index the trace's lists. */

import type { Block } from "../result-blocks";

/** A call to step through. */
export interface Request {
  call: string;
  /** Statements that it needs to be run first, such as a docstring's earlier examples. */
  before?: string[];
  /** The functions for which ours stood in when it was shown. By default, unwritten ones. */
  ours?: string[];
  /** The call is a statement in the editor, so the code below it is not run first. */
  inEditor?: boolean;
}

export interface Trace {
  /** The call that was made, which is the first suggestion if none was asked for. */
  call: string;
  suggestions: string[];
  steps: Step[];
  levels: Level[];
  variables: Variable[];
  /** For each variable that can be lit, by its key. It `varies` if it changes within a call. */
  switches: Record<string, { on: boolean; varies: boolean }>;
  listings: Listing[];
  /** Each is DOT text. */
  pictures: string[];
  printed: string;
  /** The call's result, or its exception. */
  outcome: Block[];
  notes: Block[];
}

export interface Step {
  /** The calls that are under way, outermost first. */
  stack: number[];
  /** Where the code that has just run starts and ends, in the text of its listing. */
  marked: [number, number];
  /** Sentences, whose pieces are prose and code by turns. */
  says: string[][];
  changed: string[];
  /** How many characters had been printed. */
  printed: number;
  pictures: [caption: string, picture: number][];
  raised: boolean;
}

export interface Level {
  call: number;
  name: string;
  isComprehension: boolean;
  listing: number;
  line: number;
  variables: number[];
}

export interface Variable {
  name: string;
  key: string;
  text: string;
  type: string;
  lit: Lit | null;
}

export interface Lit {
  picture: number;
  kind: "state" | "states" | "superstates" | "arrow" | "arrows";
  /** Each group is a set of states, or an arrow's source and target. */
  groups: number[][];
  /** The text of each superstate. */
  names?: string[];
}

export interface Listing {
  place: string;
  /** The number of its first line, in its editor. */
  first: number;
  text: string;
  /** The indexes of the lines that are left out. */
  hidden: number[];
}

/** The members of a list that have these numbers. */
export function pick<Item>(list: Item[], numbers: number[]): Item[] {
  return numbers.flatMap((n) => list[n] ?? []);
}
