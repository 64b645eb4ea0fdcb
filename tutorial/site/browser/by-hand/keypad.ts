/** The keys under a worksheet, and what each does to the text of a cell. */

import { button } from "../dom";
import type { Keypad } from "./types";

const ERASE = "⌫";

/** A button for each key. The Tab key passes them by, since a keyboard can type the same. */
export function keyButtons(keypad: Keypad, press: (key: string) => void): HTMLElement[] {
  const keys = [...keypad.keys, ...keypad.whole, ...(keypad.mode === "choice" ? [] : [ERASE])];
  return keys.map((key) => {
    const name = key === ERASE ? { "aria-label": "Erase" } : {};
    return button(key, () => press(key), { tabindex: "-1", ...name });
  });
}

/** The keys that stand for members of the set or pair in this text. */
export function membersIn(text: string, { mode, keys }: Keypad): string[] {
  return mode === "members" ? keys.filter((key) => text.includes(key)) : [];
}

/** Change a box's text as a key does. The result says whether that completes the entry. */
export function applyKey(box: HTMLInputElement, keypad: Keypad, key: string): boolean {
  if (keypad.mode === "choice" || keypad.whole.includes(key)) {
    box.value = key;
    return true;
  }
  if (keypad.mode === "members") {
    const before = membersIn(box.value, keypad);
    const toggled = key === ERASE ? before.at(-1) : key;
    const after = keypad.keys.filter((member) => before.includes(member) !== (member === toggled));
    box.value = after.length ? keypad.brackets[0] + after.join(",") + keypad.brackets[1] : "";
    return false;
  }
  const [start, end] = [box.selectionStart ?? 0, box.selectionEnd ?? 0];
  if (key !== ERASE) box.setRangeText(key, start, end, "end");
  else box.setRangeText("", start === end ? Math.max(0, start - 1) : start, end, "end");
  return false;
}
