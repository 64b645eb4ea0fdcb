/**
 * The card around a worksheet. It chooses the task, by a seed that a link carries as in
 * `#by-hand-subset=7`. Each task's entries have a slot of their own, such as `by-hand-subset-7`,
 * and the slot `by-hand-subset` holds the seed that was last chosen.
 */

import { all, button, h } from "../dom";
import { notify } from "../notice";
import { python } from "../python";
import * as store from "../store";
import { useDrawn } from "./pictures";
import type { Entries, Worksheet } from "./types";
import { WorksheetView } from "./worksheet";

const FIRST_SEED = 1;
const MAX_DIGITS = 15;

export function byHand(place: HTMLElement): void {
  const method = place.dataset.byHand ?? "";
  // The first task comes with the page, so it waits for neither Python nor Graphviz.
  const first: Worksheet = JSON.parse(place.dataset.worksheet ?? "");
  useDrawn(first.tables[0]?.diagrams ?? [], all(".drawing > svg", place));
  const prefix = `#${place.id}=`;
  let seed = seedIn(store.load(place.id).text) ?? FIRST_SEED;
  let view: WorksheetView | undefined;

  const number = h("span", { class: "number", "aria-live": "polite" });
  const previous = button("Previous", () => go(seed - 1), { class: "quiet" });
  const another = button("Another", () => go(seed + 1));
  const link = button("Copy link", copyLink, { class: "quiet" });
  const warning = h("p", { class: "sentence warning", role: "alert" });
  const body = h("div");
  const title = h("p", { class: "title" }, h("b", {}, `By hand: ${first.title}`), number);
  const header = h("header", {}, title, h("div", { class: "buttons" }, previous, link, another));

  function open(chosen: number): void {
    seed = chosen;
    const check = (entries: Entries) =>
      python("check_worksheet", { method, seed: chosen, entries });
    const blank = seed === FIRST_SEED ? first : undefined;
    view = new WorksheetView(`${place.id}-${seed}`, check, waysOn(), blank);
    body.replaceChildren(view.element);
    number.textContent = `No. ${seed}`;
    previous.hidden = seed <= FIRST_SEED;
    warning.textContent = "";
    const text = seed === FIRST_SEED ? "" : String(seed);
    if (text !== store.load(place.id).text) store.save(place.id, { text });
  }

  /** Open another task. The browser's Back button returns to this one. */
  function go(chosen: number): void {
    history.replaceState(null, "", prefix + seed);
    history.pushState(null, "", prefix + chosen);
    open(chosen);
    another.focus();
  }

  function followLink(): void {
    if (!location.hash.startsWith(prefix)) return;
    const text = location.hash.slice(prefix.length);
    const linked = seedIn(text);
    open(linked ?? seed);
    if (linked === undefined) {
      warning.textContent =
        `The link asks for task “${text.slice(0, 40)}”, but a task's number is a whole number ` +
        `of at most ${MAX_DIGITS} digits. This is No. ${seed} instead.`;
    }
    place.scrollIntoView({ behavior: "instant" });
  }

  async function copyLink(): Promise<void> {
    history.replaceState(null, "", prefix + seed);
    try {
      await navigator.clipboard.writeText(location.href);
      notify("The link to this task is copied. It does not carry your answers.", "good");
    } catch {
      notify("The link is in the address bar. Copy it from there.", "good");
    }
  }

  /** What a reader who has finished can do next. */
  function waysOn(): HTMLElement {
    const again = button("Try another", () => go(seed + 1), { class: "quiet" });
    return h("div", { class: "buttons" }, linkOnward(place), again);
  }

  const keys = h("span", {}, " Enter checks a cell. If you are stuck, enter a question mark.");
  const help = h("small", {}, "Use the keys below, tap states in the picture, or type.", keys);
  place.replaceChildren(header, h("p", { class: "ask" }, first.task, help), warning, body);
  place.classList.add("live");
  store.watch((slot) => slot === view?.slot && view.refresh());
  addEventListener("hashchange", followLink);
  followLink();
  if (!view) open(seed);
}

/** A link that leads to the chapter's next task, by way of any text that comes before it. */
function linkOnward(place: HTMLElement): HTMLElement | undefined {
  const task = all("section.task").find(
    (section) => place.compareDocumentPosition(section) & Node.DOCUMENT_POSITION_FOLLOWING,
  );
  const next = place.nextElementSibling ?? place.parentElement?.nextElementSibling;
  if (!task || !next) return undefined;
  next.id ||= `after-${place.id}`;
  const name = task.querySelector("h3")?.firstChild?.textContent;
  return h("a", { href: `#${next.id}` }, `${next === task ? "On to" : "Read on to"} ${name}`);
}

function seedIn(text: string): number | undefined {
  return /^\d+$/.test(text) && text.length <= MAX_DIGITS ? Number(text) : undefined;
}
