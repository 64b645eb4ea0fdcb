/**
 * A fingerprint of everything that a task's verdict rests on. It is worked out at each keystroke,
 * so the Python is only scanned, and whatever is in doubt is taken to matter.
 *
 * A plain `def` does nothing until its name is used. Any other top-level statement runs when the
 * file is loaded, and could do anything. So an exercise rests on its own editor, on the
 * imports, on every such statement, and on each editor that defines a name that they lead to.
 */

import { course } from "./course";
import type { Work } from "./python";
import { type Part, parts } from "./student-file";

interface Scanned {
  digest: string;
  defined: string[];
  mentioned: string[];
  /** The code that runs when the file is loaded. */
  statements: string;
  /** It can find functions without naming them, or may run on into the next editor. */
  reachesEverything: boolean;
}

const COMMENT_OR_STRING =
  /#[^\n]*|(?:\b([a-z]{1,2}))?(?:("""|''')(?:\\.|[^\\])*?\2|(?!"""|''')(["'])(?:\\.|[^\\\n])*?\3)|"""|'''/gis;
const DEF = /^ {0,3}def[\s\\]+(\p{ID_Continue}+)/gmu;
const REFLECTION =
  /\b(?:globals|locals|vars|eval|exec|[gs]etattr|sys|inspect|doctest|importlib|builtins|gc|tutorial9|f_globals|__(?:builtins|dict|globals|import|main)__)\b/;
/** A string that is left open, a decorator with nothing under it, or a form feed in an indent. */
const RUNS_ON = /"""|'''|(?:^|\n)@[^\n]*\s*$|\f/;

/** The fingerprint of a design question with this answer. */
export function questionFingerprint(text: string): string {
  return digest(`${course.build}\n${text}`);
}

/** The fingerprint of each exercise, by its slot. */
export function exerciseFingerprints(work: Work): Map<string, string> {
  const file = parts(work).map((part) => ({ ...part.section, ...scan(part) }));
  const statements = file.map((part) => part.statements).filter(Boolean);
  const usedInLoading = statements.flatMap((code) => words(withoutText(code)));
  const common = digest(JSON.stringify([course.build, statements]));
  const needsAll = file.some((part) => part.reachesEverything);
  const definers = new Map<string, Scanned[]>();
  for (const part of file) {
    for (const name of part.defined) definers.set(name, [...(definers.get(name) ?? []), part]);
  }

  const fingerprint = (own: (typeof file)[number]) => {
    const needed = new Set<Scanned>(file.filter((part) => part === own || part.editor === "top"));
    const need = (names: string[]) => {
      for (const name of names) for (const part of definers.get(name) ?? []) needed.add(part);
    };
    need([...own.names, ...own.defined, ...usedInLoading]);
    for (const part of needed) need(part.mentioned); // The set grows as it is walked.
    const restsOn = file.filter((part) => needsAll || needed.has(part));
    return digest(common + restsOn.map((part) => part.digest).join());
  };
  const exercises = file.filter(({ editor }) => editor.startsWith("exercise-"));
  return new Map(exercises.map((part) => [part.editor, fingerprint(part)]));
}

function scan({ section, text }: Part): Scanned {
  const code = withoutText(text);
  // Strings are not skipped here, since the checker too goes by lines after a syntax error.
  const pieces = text.split(/\n(?=[^\s#)])/);
  const statements = pieces.filter((piece, n) => {
    const isDecorated = pieces[n - 1]?.startsWith("@");
    return withoutText(piece).trim() && (isDecorated || !isPlainDef(piece));
  });
  return {
    digest: digest(`${section.editor}\n${text}`),
    defined: Array.from(text.normalize("NFKC").matchAll(DEF), ([, name = ""]) => name),
    mentioned: words(code),
    statements: statements.length ? [section.editor, ...statements].join("\n") : "",
    reachesEverything: [REFLECTION, RUNS_ON].some((sign) => sign.test(code.normalize("NFKC"))),
  };
}

/** Whether this is a function with no default values, which would be worked out at once. */
function isPlainDef(piece: string): boolean {
  if (!/^def\b/.test(piece)) return false;
  let depth = 0;
  for (const character of withoutText(piece)) {
    if ("([{".includes(character)) depth++;
    if (")]}".includes(character)) depth--;
    if (character === "=") return false;
    if (character === ":" && depth <= 0) break;
  }
  return true;
}

/** The code without its comments, and with its strings emptied, but for those that hold code. */
function withoutText(code: string): string {
  return code.replace(COMMENT_OR_STRING, (found: string, prefix = "") => {
    if (found.startsWith("#")) return "";
    if (/^("""|''')$/.test(found)) return found; // It is never closed.
    return /[ft]/i.test(prefix) ? `(${words(found).join()})` : "()";
  });
}

function words(code: string): string[] {
  return [...new Set(code.normalize("NFKC").match(/\p{ID_Continue}+/gu))];
}

/** A hash of 64 bits. The browser's own cannot be had without waiting, nor without HTTPS. */
function digest(text: string): string {
  const half = (multiplier: number) => {
    let hash = text.length;
    for (let i = 0; i < text.length; i++) {
      hash = Math.imul(hash ^ text.charCodeAt(i), multiplier);
      hash ^= hash >>> 15;
    }
    return (hash >>> 0).toString(16).padStart(8, "0");
  };
  return half(0x85ebca6b) + half(0xc2b2ae35);
}
