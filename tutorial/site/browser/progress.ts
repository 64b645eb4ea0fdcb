/** How far the student has got: in the sidebar, on the home page and on the page of their work. */

import { address, course, exercises } from "./course";
import { all, button, h } from "./dom";
import { downloadButton, uploadButton } from "./download-upload";
import { notify, retract } from "./notice";
import { savedEditor } from "./task";
import * as verdicts from "./verdicts";

const FINISHED = "All 20 pass. You have built a regex engine from nothing.";

function standing(slot: string): string {
  return verdicts.of(slot).standing;
}

function isEarned({ slot }: { slot: string }): boolean {
  return verdicts.of(slot).earned;
}

function isFinished(): boolean {
  return exercises.every(({ slot }) => standing(slot) === "pass");
}

function lamp(slot: string): HTMLElement {
  const element = h("i", { class: `lamp ${slot.split("-")[0]}` });
  verdicts.always(() => element.setAttribute("data-verdict", standing(slot)));
  return element;
}

export function sidebar(): void {
  const count = h("span");
  const checking = h("span", { class: "pending" });
  const bar = h("progress", {
    max: String(exercises.length),
    "aria-label": "Exercises that are right",
  });
  verdicts.always(() => {
    bar.value = exercises.filter(isEarned).length;
    count.textContent = `${bar.value} of ${exercises.length}`;
    const isChecking = course.tasks.some(({ slot }) => verdicts.of(slot).isStale);
    checking.textContent = isChecking ? "checking…" : "";
  });
  let congratulated = isFinished();
  verdicts.always(() => {
    if (!isFinished()) return retract(FINISHED);
    if (!congratulated) notify(FINISHED, "good", downloadButton());
    congratulated = true;
  });
  const title = h("span", {}, "Your work");
  const link = h("a", { href: address("tutorial/work.html") }, title, checking, count);
  const buttons = h("div", { class: "buttons" }, downloadButton(), uploadButton());
  document
    .querySelector(".sidebar-tree")
    ?.before(h("div", { class: "progress" }, link, bar, buttons));

  for (const chapter of all(".sidebar-tree a") as HTMLAnchorElement[]) {
    const page = chapter.href.split("#")[0];
    const tasks = course.tasks.filter(({ link }) => address(link).split("#")[0] === page);
    if (!tasks.length) continue;
    const row = h(
      "span",
      { class: "lamp-row", role: "img" },
      ...tasks.map(({ slot }) => lamp(slot)),
    );
    verdicts.always(() => {
      const right = tasks.filter(isEarned).length;
      row.ariaLabel = `${right} of ${tasks.length} right`;
    });
    chapter.append(row);
  }
}

/** Once something has been done, the home page's first link leads to the next thing to do. */
export function resume(link: HTMLAnchorElement): void {
  const { href, textContent } = link;
  verdicts.always(() => {
    const isBegun = exercises.some(({ slot }) => standing(slot));
    const next = isBegun ? exercises.find((task) => !isEarned(task)) : undefined;
    link.href = next ? address(next.link) : href;
    link.textContent = next ? `Go on with ${next.title.toLowerCase()}` : textContent;
  });
}

export function overview(place: HTMLElement): void {
  const words: Record<string, string> = {
    "": "not begun",
    earned: "right, but blocked",
    checking: "checking…",
    unchecked: "not checked",
  };
  const tiles = (tasks: typeof course.tasks) =>
    tasks.map(({ slot, title, link }) => {
      const state = h("small");
      verdicts.always(() => state.replaceChildren(words[standing(slot)] ?? standing(slot)));
      return h("li", {}, h("a", { href: address(link) }, lamp(slot), h("span", {}, title, state)));
    });
  const checkButton = button("Check all", verdicts.forget, { class: "primary" });
  const finished = h("p", { class: "sentence good" }, FINISHED);
  verdicts.always(() => {
    finished.hidden = !isFinished();
  });
  place.replaceChildren(
    h("div", { class: "buttons" }, checkButton, downloadButton(), uploadButton()),
    finished,
    h("ul", { class: "tiles" }, ...tiles(exercises)),
    h("ul", { class: "tiles" }, ...tiles(course.tasks.filter((task) => !exercises.includes(task)))),
  );
}

export function imports(place: HTMLElement): void {
  const editor = savedEditor("top", { label: "The top of your file", language: "python" });
  place.replaceChildren(h("div", { class: "card" }, editor.element));
}
