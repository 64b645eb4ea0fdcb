/**
 * The entry point, which adds editors, buttons and steppers to a page. A page that is opened
 * from disk cannot start a worker, so it is left as text to read.
 */

import { byHandWhenNear } from "./by-hand/load";
import { all } from "./dom";
import { downloadButton } from "./download-upload";
import { enlargeableDiagrams } from "./enlarge";
import { examples } from "./examples";
import { guess } from "./guess-states";
import { haskellSwitches } from "./haskell-switch";
import { keepChecked } from "./marking";
import { notify } from "./notice";
import { playground } from "./playground";
import { imports, overview, resume, sidebar } from "./progress";
import { worker } from "./python";
import { question } from "./question";
import * as store from "./store";
import { exercise } from "./task";
import { wordStepper } from "./word-stepper";

function main(): void {
  // Python takes longest to arrive, so it is sent for before the editors are built.
  if (all("[data-slot], [data-source], [data-lamps], [data-overview]").length) worker.start();
  store.open((text) => notify(text, "bad", downloadButton()));
  keepChecked();
  sidebar();
  for (const place of all("[data-slot]")) {
    const slot = place.dataset.slot ?? "";
    (slot.startsWith("exercise-") ? exercise : question)(place, slot);
  }
  examples(all("[data-source]"));
  for (const figure of all(".machine")) {
    const next = figure.nextElementSibling;
    if (next instanceof HTMLElement && next.matches(".guess")) guess(figure, next);
    else if (figure.dataset.lamps)
      figure.append(wordStepper(figure, JSON.parse(figure.dataset.lamps)));
  }
  all("[data-by-hand]").forEach(byHandWhenNear);
  all("article").forEach(enlargeableDiagrams);
  haskellSwitches();
  all("[data-overview]").forEach(overview);
  all("[data-imports]").forEach(imports);
  if (all("[data-playground]").length) playground();
  const start = document.querySelector<HTMLAnchorElement>(".hero a");
  if (start) resume(start);

  // The editors have moved things down since the browser went to the anchor.
  const [arrival] = performance.getEntriesByType("navigation") as PerformanceNavigationTiming[];
  if (arrival?.type === "navigate") all(":target")[0]?.scrollIntoView({ behavior: "instant" });
}

// What scrolls sideways must be within reach of the keyboard.
for (const box of all("article :is(pre, .table-wrapper)")) box.tabIndex = 0;
if (location.protocol.startsWith("http")) main();
