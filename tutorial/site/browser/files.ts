/** Lets the reader choose a file to open, or download one. */

import { button, h } from "./dom";

const MAX_BYTES = 2 ** 21;

/** A button that asks for a file. */
export function chooser(label: string, chosen: (file: File) => void): HTMLElement {
  const input = h("input", { type: "file", hidden: "" });
  input.addEventListener("change", () => {
    const [file] = input.files ?? [];
    input.value = "";
    if (file) chosen(file);
  });
  return h(
    "span",
    { class: "chooser" },
    button(label, () => input.click()),
    input,
  );
}

/** A file's name, and its bytes as base 64. Python works out the text's encoding. */
export async function contents(file: File): Promise<{ name: string; data: string }> {
  if (file.size > MAX_BYTES) throw new Error("it is larger than the limit of 2 MiB");
  const bytes = new Uint8Array(await file.arrayBuffer());
  const characters = Array.from(bytes, (byte) => String.fromCharCode(byte));
  return { name: file.name, data: btoa(characters.join("")) };
}

/** Make the browser download some text as a file. */
export function offer(name: string, text: string): void {
  const href = URL.createObjectURL(new Blob([text], { type: "application/octet-stream" }));
  h("a", { href, download: name }).click();
}
