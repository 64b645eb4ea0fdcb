/** What the build tells the page about the course, and where the site's files are. */

/** A section of `tutorial9.py`: an editor, or a given function with its `text`. */
export interface Section {
  heading: string;
  editor: string;
  /** The functions that belong in it, and any that may do their job. */
  names: string[];
  required: string[];
  text: string;
}

interface Course {
  /** Changes whenever the workers' files do, so that no cache serves a mixture. */
  build: string;
  /** What each editor holds at first, by the name under which it is saved. */
  stubs: Record<string, string>;
  /** The exercises and the design questions, in order. `link` is from the top of the site. */
  tasks: { slot: string; title: string; link: string }[];
  /** What the starter imports and defines. */
  names: string[];
  /** How the editors make one file. */
  file: {
    sections: Section[];
    ruleLength: number;
    lacksItsDef: string;
    noDef: string;
    otherWorkTitle: string;
  };
}

declare const COURSE: Course;
export const course = COURSE;
export const exercises = course.tasks.filter(({ slot }) => slot.startsWith("exercise-"));

export function exerciseNumber(slot: string): number {
  return Number(slot.replace("exercise-", ""));
}

/** The address of a page or a file, wherever the site has been put. */
export function address(path: string): string {
  return new URL(document.documentElement.dataset.content_root + path, location.href).href;
}
