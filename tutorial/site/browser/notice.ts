/** A message about the page as a whole, which stays in view until it is dismissed. */

import { button, h } from "./dom";

let current: HTMLElement | undefined;

/** Take a message back, if it is the one that is shown. */
export function retract(text: string): void {
  if (current?.firstChild?.textContent === text) current.remove();
}

export function notify(
  text: string,
  tone: "good" | "bad" = "bad",
  ...actions: HTMLElement[]
): void {
  if (current?.isConnected && current.firstChild?.textContent === text) return;
  const dismiss = button("Dismiss", () => current?.remove(), { class: "quiet" });
  current?.remove();
  current = h(
    "div",
    { class: `notice ${tone}`, role: "alert" },
    h("p", {}, text),
    ...actions,
    dismiss,
  );
  document.body.append(current);
}
