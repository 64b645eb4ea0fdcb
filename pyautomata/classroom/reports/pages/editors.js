// @ts-check
// The boxes for points and a comment, on one answer, a whole submission or a group.

import { button, figure, make, mark, plural } from "./dom.js";
import { read, shared, write } from "./edits.js";

/** @import { Place } from "./data.js" */

/**
 * Points as they are stored, "" for none, or undefined if the text is not a number of points.
 * @param {string} text
 */
function parsePoints(text) {
  const plain = text.trim().replace(",", ".");
  if (!plain) return "";
  return /^(\d{1,6}(\.\d{0,6})?|\.\d{1,6})$/.test(plain) ? String(Number(plain)) : undefined;
}

/**
 * Typing changes every place but those that have been given a different value of their own.
 * @param {string} title
 * @param {Place[]} places
 * @param {number | null} usual The points that they get if none are set.
 * @param {number} worth
 */
export function editor(title, places, usual, worth) {
  const points = make("input", {
    name: "points",
    inputMode: "decimal",
    autocomplete: "off",
    ariaLabel: `Points: ${title}`,
    placeholder: usual === null ? "" : figure(usual),
  });
  const comment = make("textarea", {
    name: "comment",
    rows: 1,
    ariaLabel: `Comment: ${title}`,
    placeholder: "Comment",
  });
  const complaint = make("p", { className: "complaint", role: "status" });
  const exceptions = make("p", { className: "quiet" });
  const followers = { points: places, comment: places };

  /** Show what is stored, which another editor may have changed. */
  function refresh() {
    for (const field of /** @type {const} */ (["points", "comment"])) {
      const value = shared(places, field);
      followers[field] = places.filter((place) => [value, ""].includes(read(place, field)));
      (field === "points" ? points : comment).value = value;
    }
    const follows = (/** @type {Place} */ place) =>
      followers.points.includes(place) && followers.comment.includes(place);
    const own = places.length - places.filter(follows).length;
    const said = `Different points or comments are kept for ${plural(own, "student")}. `;
    exceptions.replaceChildren(...(own ? [said, button("plain", level, "Replace those too")] : []));
    checkPoints();
  }

  function level() {
    const [newPoints, newComment] = [checkPoints() ?? "", comment.value.trim()];
    write(places, "points", newPoints);
    write(places, "comment", newComment);
    refresh();
    comment.focus();
  }

  function checkPoints() {
    const value = parsePoints(points.value);
    const excess = Number(value) > worth ? "That is more than full marks." : "";
    complaint.textContent = value === undefined ? "Write a number, such as 1 or 0.5." : excess;
    mark(points, "aria-invalid", value === undefined);
    return value;
  }

  points.oninput = () => write(followers.points, "points", checkPoints() ?? "");
  points.onfocus = () => points.select();
  points.onkeydown = (event) => {
    if (event.key !== "Enter") return;
    event.preventDefault();
    comment.focus();
  };
  comment.oninput = () => write(followers.comment, "comment", comment.value.trim());
  refresh();

  const element = make(
    "div",
    { className: "editor", role: "group", ariaLabel: title },
    make("strong", {}, title),
    make("label", {}, points, ` of ${figure(worth)}`),
    comment,
    complaint,
    exceptions,
  );
  return { element, refresh };
}
