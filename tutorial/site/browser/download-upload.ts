/** The buttons that download the student's work as `tutorial9.py`, and upload such a file. */

import { course, exerciseNumber, exercises } from "./course";
import { button } from "./dom";
import { chooser, contents, offer } from "./files";
import { checkAll, findUndone } from "./marking";
import { notify } from "./notice";
import { python } from "./python";
import * as store from "./store";

export function downloadButton(): HTMLElement {
  const title = "Save your exercises as tutorial9.py";
  return button("Download", () => download().catch((error) => notify(error.message)), { title });
}

/** The file may be about to be handed in, so it is then checked as it now stands. */
async function download(): Promise<void> {
  offer("tutorial9.py", await python("assemble", { work: store.work() }));
  const undone = await findUndone();
  if (!undone.length) return;
  notify(`A later change has broken ${listed(undone)}. Press Check there to see why.`);
}

export function uploadButton(): HTMLElement {
  return chooser("Upload", (file) =>
    upload(file).catch((error) => notify(`${file.name} was not uploaded: ${error.message}`)),
  );
}

async function upload(file: File): Promise<void> {
  const incoming = await python("upload", await contents(file));
  const present = store.work();
  const replaced = Object.keys(present).filter((slot) => incoming[slot] !== present[slot]);
  const question = `Replace your work on ${listed(replaced)} with what is in ${file.name}?`;
  if (replaced.length && !confirm(question)) return;
  for (const slot of new Set([...replaced, ...Object.keys(incoming)])) {
    store.save(slot, { text: incoming[slot] ?? course.stubs[slot] ?? "" });
  }
  const answered = exercises.filter(({ slot }) => slot in incoming).length;
  if (store.allSaved())
    notify(`${file.name} is uploaded, with ${answered} of the exercises begun.`, "good");
  await checkAll();
}

function listed(slots: string[]): string {
  const numbers = slots.filter((slot) => slot !== "top").map(exerciseNumber);
  const parts = [
    numbers.length > 0 && `exercise${numbers.length > 1 ? "s" : ""} ${numbers.join(", ")}`,
    slots.includes("top") && "the imports",
  ];
  return parts.filter(Boolean).join(" and ");
}
