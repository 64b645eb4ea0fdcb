/** A quiz on a diagram: the reader picks the states that will be lit, then opens the answer. */

import { light, stateName, states } from "./diagram";
import { button, h } from "./dom";

/** `answer` holds the same machine as `figure`, with the right lamps lit. */
export function guess(figure: HTMLElement, answer: HTMLElement): void {
  const nodes = states(figure);
  const right = states(answer).map((state) => state.classList.contains("lit"));
  const chosen = new Set<number>();
  const says = h("p", { class: "sentence", "aria-live": "polite" });

  const switches = nodes.map((node, q) => {
    const flip = () => {
      if (!chosen.delete(q)) chosen.add(q);
      control.ariaPressed = String(chosen.has(q));
      light(figure, [...chosen]);
      compare();
    };
    const control = button(stateName(node), flip, { "aria-pressed": "false" });
    node.addEventListener("click", flip);
    return control;
  });

  function compare(): void {
    const names = (wanted: boolean) =>
      nodes.filter((_, q) => right[q] === wanted && chosen.has(q) !== wanted).map(stateName);
    const [missed, extra] = [names(true).join(", "), names(false).join(", ")];
    const slips = [missed && `You missed ${missed}.`, extra && `${extra} should be dark.`];
    says.className = `sentence ${missed || extra ? "warning" : "good"}`;
    says.textContent = chosen.size ? slips.join(" ").trim() || "Your guess is right." : "";
  }

  const group = { class: "controls switches", role: "group", "aria-label": "Your guess" };
  figure.classList.add("guessing");
  figure.append(
    h("div", { class: "lamps" }, h("div", group, h("span", {}, "Light your guess"), ...switches)),
  );
  answer.querySelector("summary")?.after(says);
}
