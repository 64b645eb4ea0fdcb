/** The buttons that download all of the student's work as `tutorial9.py`, and upload such a file. */

import { course } from "./course";
import { button } from "./dom";
import { chooser, contents, offer } from "./files";
import { notify } from "./notice";
import { python } from "./python";
import * as store from "./store";
import { studentFile } from "./student-file";

export function downloadButton(): HTMLElement {
  const download = () => offer("tutorial9.py", studentFile(store.everything()));
  return button("Download", download, { title: "Save all your work as tutorial9.py" });
}

export function uploadButton(): HTMLElement {
  return chooser("Upload", (file) =>
    upload(file).catch((error) => notify(`${file.name} was not uploaded: ${error.message}`)),
  );
}

/** Take what the file has, and keep the rest. */
async function upload(file: File): Promise<void> {
  const incoming = Object.entries(await python("upload", await contents(file)));
  if (!incoming.length) return notify(`${file.name} has no work in it, so nothing has changed.`);
  const changes = incoming.filter(([slot, text]) => text !== store.load(slot).text);
  const replaced = changes.map(([slot]) => slot).filter(store.isBegun);
  const question = `Replace your work on ${listed(replaced)} with what is in ${file.name}?`;
  if (replaced.length && !confirm(`${question} The rest of your work is kept.`)) return;
  for (const [slot, text] of changes) store.save(slot, { text });
  const uploaded = listed(incoming.map(([slot]) => slot));
  if (store.allSaved()) notify(`${file.name} is uploaded, with your work on ${uploaded}.`, "good");
}

/** Name some slots, as in "exercises 1, 2, the imports and the playground". */
function listed(slots: string[]): string {
  const tasks = course.tasks.filter(({ slot }) => slots.includes(slot));
  const numbered = (kind: string) => {
    const titles = tasks.filter(({ slot }) => slot.startsWith(kind)).map(({ title }) => title);
    const numbers = inRanges(titles.map((title) => Number(title.replace(/\D/g, ""))));
    return numbers && `${kind}${titles.length > 1 ? "s" : ""} ${numbers}`;
  };
  const others = slots.filter((slot) => !tasks.some((task) => task.slot === slot));
  const phrases = new Set([numbered("exercise"), numbered("question"), ...others.map(nameOf)]);
  return new Intl.ListFormat("en-GB").format([...phrases].filter(Boolean));
}

/** Write ascending numbers briefly, as in "1 to 7, 9, 10". */
function inRanges(numbers: number[]): string {
  const runs: number[][] = [];
  for (const n of numbers) {
    if (numbers.includes(n - 1)) runs.at(-1)?.push(n);
    else runs.push([n]);
  }
  const written = (run: number[]) =>
    run.length > 2 ? `${run[0]} to ${run.at(-1)}` : run.join(", ");
  return runs.map(written).join(", ");
}

function nameOf(slot: string): string {
  if (slot === "top") return "the imports";
  if (slot.startsWith("playground")) return "the playground";
  if (slot.startsWith("call-")) return "calls to step through";
  if (slot.startsWith("layout-")) return "drawings";
  return slot.startsWith("by-hand-") ? "tasks done by hand" : "other things";
}
