/**
 * The student's work as one `tutorial9.py`, made without Python so that Download always works.
 *
 * `engine/student_file.py` makes the same code and gives the reasons for its rules. A test holds
 * the two equal.
 */

import { course, type Section } from "./course";
import type { Work } from "./python";

export interface Part {
  section: Section;
  /** The lines that are written above the text. */
  preamble: string;
  text: string;
}

const { sections, ruleLength, lacksItsDef, noDef, otherWorkTitle } = course.file;
const GAP = "\n\n\n";

/** The file for these texts, by slot. Those that are not Python go in a comment at its end. */
export function studentFile(texts: Record<string, string>): string {
  const isCode = (slot: string) => sections.some(({ editor }) => editor && editor === slot);
  const entries = Object.entries(texts);
  const work = Object.fromEntries(entries.filter(([slot]) => isCode(slot)));
  const code = parts(work)
    .map(({ preamble, text }) => preamble + text)
    .join(GAP);
  const others = entries.filter(([slot, text]) => !isCode(slot) || plainText(text) !== text);
  // Upload reads the last such comment, which must not be one that was pasted into an editor.
  const needsComment = others.length > 0 || code.includes(otherWorkTitle);
  return `${code}${needsComment ? GAP + comment(others) : ""}\n`;
}

/** The sections of the file, in the starter's order. */
export function parts(work: Work): Part[] {
  const everything = plainText(Object.values(work).join("\n"));
  const runs = everything.match(/─+/g) ?? [];
  const rule = "─".repeat(runs.reduce((most, run) => Math.max(most, run.length + 1), ruleLength));
  return sections
    .filter(({ editor, names }) => editor || !names.some((name) => defines(everything, name)))
    .map((section) => {
      const text = plainText(work[section.editor] ?? course.stubs[section.editor] ?? section.text);
      const heading = `# ${rule}\n# ${section.heading}\n${fence(section, text)}`;
      return { section, preamble: section.heading ? heading : "", text };
    });
}

function plainText(text: string): string {
  return text.replace(/\r\n?/g, "\n").replace(/[\0\ufeff\p{Surrogate}]/gu, "\ufffd");
}

function defines(text: string, name: string): boolean {
  return new RegExp(`(?:^|\\n)(?:def[ \\t]+${name}\\b|${name}[ \\t]*[:=])`).test(text);
}

function fence({ required }: Section, text: string): string {
  if (!new RegExp(lacksItsDef).test(text)) return "";
  const missing = required.find((name) => !defines(text, name));
  return (missing ? `${missing} = ...` : "pass") + noDef;
}

/** What `pyautomata/sheets/documents/other_work.py` reads. */
function comment(texts: [string, string][]): string {
  const lines = Object.fromEntries(texts.map(([slot, text]) => [slot, text.split("\n")]));
  // Three quotes in a row would close a string that the code above has left open.
  const json = JSON.stringify(lines, null, 2).replaceAll("''", "'\\u0027");
  return [otherWorkTitle, ...json.split("\n").map((line) => `# ${line}`)].join("\n");
}
