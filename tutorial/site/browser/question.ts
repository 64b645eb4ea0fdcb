/** A design question in the page: a task whose answer is drawn as it is typed. */

import { livePreview } from "./live-preview";
import { python } from "./python";
import * as store from "./store";
import { taskPanel } from "./task";

export function question(place: HTMLElement, slot: string): void {
  const panel = taskPanel(place, slot, undefined, {
    label: "Your answer to this question",
    language: "plain",
    placeholder: "Type your answer",
  });
  const name = slot.replace("question-", "");
  const preview = livePreview(async () => {
    const { text } = store.load(slot);
    return text.trim() ? python("preview", { name, text }) : [];
  });
  preview.element.classList.add("preview");
  panel.element.classList.add("designing");
  panel.element.firstElementChild?.after(preview.element);
  store.watch((other) => other === slot && preview.refresh());
  // The first drawing waits until it is in sight, so that it does not hold up a Check elsewhere.
  const sight = new IntersectionObserver((entries) => {
    if (!entries.some(({ isIntersecting }) => isIntersecting)) return;
    sight.disconnect();
    preview.refresh();
  });
  sight.observe(place);
}
