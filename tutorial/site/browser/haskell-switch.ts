/**
 * A switch on each listing that shows or hides the Haskell twins of all of them. It is a
 * preference and not work, so it is remembered under a key of its own, outside `store.ts`.
 */

import { all, button } from "./dom";

const KEY = "pyautomata-haskell";

export function haskellSwitches(): void {
  const listings = all(".listing");
  const switches = listings.map((listing) => {
    const control = button("Show Haskell", flip, { class: "quiet haskell-switch", role: "switch" });
    listing.querySelector(".highlight-haskell")?.before(control);
    return control;

    function flip(): void {
      const on = control.getAttribute("aria-checked") !== "true";
      const before = control.getBoundingClientRect().top;
      remember(on);
      show(on);
      // The listings above this one have changed height too, so keep the switch where it was.
      scrollBy({ top: control.getBoundingClientRect().top - before, behavior: "instant" });
    }
  });

  function show(on: boolean): void {
    for (const listing of listings) listing.classList.toggle("python-only", !on);
    for (const control of switches) control.setAttribute("aria-checked", String(on));
  }

  show(remembered());
  addEventListener("storage", ({ key }) => key === KEY && show(remembered()));
}

function remembered(): boolean {
  try {
    return localStorage.getItem(KEY) === "on";
  } catch {
    return false;
  }
}

function remember(on: boolean): void {
  try {
    localStorage.setItem(KEY, on ? "on" : "off");
  } catch {
    // Storage is full or turned off. The switch still works until the reader leaves the page.
  }
}
