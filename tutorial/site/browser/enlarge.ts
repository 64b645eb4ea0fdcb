/**
 * Gives every diagram a button that opens it in a dialog as large as the window, with zoom. The
 * figure itself is moved there and back, so its lit states and its controls go on working.
 */

import { all, button, h } from "./dom";

const ZOOM_STEP = 1.25;
/** The limits on a diagram's scale, where 1 is the size at which Graphviz drew it. */
const [SMALLEST, LARGEST] = [0.1, 6];
/** A small machine is not made larger than this merely to fill the window. */
const LARGEST_FIT = 3;
const PIXELS_PER_POINT = 4 / 3;

/** Add the button to the diagrams in `article`, and to each that appears there later. */
export function enlargeableDiagrams(article: HTMLElement): void {
  const addButtons = () => {
    for (const drawing of all(":not(.enlarge) + .drawing, .drawing:first-child", article)) {
      const named = { class: "enlarge", "aria-label": "Enlarge the diagram", title: "Enlarge" };
      const opener = button("", () => enlarge(drawing, opener), named);
      drawing.before(opener);
    }
  };
  new MutationObserver(addButtons).observe(article, { childList: true, subtree: true });
  addButtons();
}

function enlarge(drawing: HTMLElement, opener: HTMLElement): void {
  const [figure, svg] = [drawing.parentElement, drawing.querySelector("svg")];
  if (!figure || !svg) return;
  const width = svg.viewBox.baseVal.width * PIXELS_PER_POINT;
  const height = svg.viewBox.baseVal.height * PIXELS_PER_POINT;
  const scaleInPage = svg.getBoundingClientRect().width / width;
  let scale = 1;

  /** Change the scale, keeping the same point of the diagram in the middle. */
  function zoom(to: number): void {
    const x = (drawing.scrollLeft + drawing.clientWidth / 2) / drawing.scrollWidth;
    const y = (drawing.scrollTop + drawing.clientHeight / 2) / drawing.scrollHeight;
    scale = Math.min(Math.max(to, SMALLEST), LARGEST);
    dialog.style.setProperty("--scale", String(scale));
    drawing.scrollLeft = x * drawing.scrollWidth - drawing.clientWidth / 2;
    drawing.scrollTop = y * drawing.scrollHeight - drawing.clientHeight / 2;
  }
  const zoomIn = () => zoom(scale * ZOOM_STEP);
  const zoomOut = () => zoom(scale / ZOOM_STEP);

  function scaleThatFits(): number {
    const margins = 2 * Number.parseFloat(getComputedStyle(drawing).paddingLeft) + 1;
    const [across, down] = [drawing.offsetWidth - margins, drawing.offsetHeight - margins];
    return Math.min(across / width, down / height, LARGEST_FIT);
  }

  const controls = h(
    "div",
    { class: "zoom" },
    button("−", zoomOut, { "aria-label": "Zoom out" }),
    button("+", zoomIn, { "aria-label": "Zoom in" }),
    button("Fit", () => zoom(scaleThatFits())),
    button("Close", () => dialog.close(), { class: "primary" }),
  );
  const dialog = h("dialog", { class: "enlarged", "aria-label": "Enlarged diagram" }, controls);
  // This holds the figure's place, so that the page behind the dialog does not move.
  const place = h("div", {}, dialog);
  place.style.height = `${figure.offsetHeight}px`;
  place.style.margin = getComputedStyle(figure).margin;

  dialog.addEventListener("keydown", ({ key, target, ctrlKey, metaKey }) => {
    // A dialog would close by itself, but Sphinx's search script cancels this key.
    if (key === "Escape") dialog.close();
    if (target instanceof HTMLInputElement || ctrlKey || metaKey) return;
    if (key === "+" || key === "=") zoomIn();
    if (key === "-") zoomOut();
  });
  dialog.addEventListener("close", () => {
    place.replaceWith(figure);
    opener.focus({ preventScroll: true });
  });
  figure.replaceWith(place);
  dialog.append(figure);
  dialog.showModal();
  // On a phone the window is hardly wider than the page, so to enlarge it must overflow.
  zoom(Math.max(scaleThatFits(), scaleInPage * ZOOM_STEP, 1));
  drawing.scrollTo(0, 0);
  drawing.focus();
}
