/** How far the student has got: in the sidebar, on the home page and on the page of their work. */

import { address, course, exercises } from "./course";
import { all, button, h } from "./dom";
import { downloadButton, uploadButton } from "./download-upload";
import { checkAll } from "./marking";
import { notify } from "./notice";
import * as store from "./store";
import { savedEditor } from "./task";

const FINISHED = "All 20 pass. You have built a regex engine from nothing.";

/** A task's verdict, or "earned" by follow-through, "begun" if unchecked, or "" if untouched. */
function standing(slot: string): string {
  const { text, verdict, earned } = store.load(slot);
  if (earned && verdict !== "pass") return "earned";
  if (verdict && verdict !== "not-attempted") return verdict;
  return text === course.stubs[slot] ? "" : "begun";
}

function isFinished(): boolean {
  return exercises.every(({ slot }) => standing(slot) === "pass");
}

/** Do something now, and again whenever the work changes. */
function always(update: () => void): void {
  update();
  store.watch(update);
}

function lamp(slot: string): HTMLElement {
  const element = h("i", { class: `lamp ${slot.split("-")[0]}` });
  always(() => element.setAttribute("data-verdict", standing(slot)));
  return element;
}

export function sidebar(): void {
  const count = h("span");
  const bar = h("progress", {
    max: String(exercises.length),
    "aria-label": "Exercises that are right",
  });
  always(() => {
    bar.value = exercises.filter(({ slot }) => store.load(slot).earned).length;
    count.textContent = `${bar.value} of ${exercises.length}`;
  });
  let congratulated = isFinished();
  store.watch(() => {
    if (congratulated || !isFinished()) return;
    congratulated = true;
    notify(FINISHED, "good", downloadButton());
  });
  const link = h("a", { href: address("tutorial/work.html") }, h("span", {}, "Your work"), count);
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
    always(() => {
      const right = tasks.filter(({ slot }) => store.load(slot).earned).length;
      row.ariaLabel = `${right} of ${tasks.length} right`;
    });
    chapter.append(row);
  }
}

/** Once something has been done, the home page's first link leads to the next thing to do. */
export function resume(link: HTMLAnchorElement): void {
  const next = exercises.find(({ slot }) => !store.load(slot).earned);
  if (!next || !exercises.some(({ slot }) => standing(slot))) return;
  link.href = address(next.link);
  link.textContent = `Go on with ${next.title.toLowerCase()}`;
}

export function overview(place: HTMLElement): void {
  const words: Record<string, string> = {
    "": "not begun",
    earned: "right, but blocked",
    begun: "begun",
  };
  const tiles = (tasks: typeof course.tasks) =>
    tasks.map(({ slot, title, link }) => {
      const state = h("small");
      always(() => state.replaceChildren(words[standing(slot)] ?? standing(slot)));
      return h("li", {}, h("a", { href: address(link) }, lamp(slot), h("span", {}, title, state)));
    });
  const again = async () => {
    if (checkButton.ariaDisabled) return;
    checkButton.ariaDisabled = "true";
    await checkAll();
    checkButton.ariaDisabled = null;
  };
  const checkButton = button("Check all", again, { class: "primary" });
  const finished = h("p", { class: "sentence good" }, FINISHED);
  always(() => {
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
