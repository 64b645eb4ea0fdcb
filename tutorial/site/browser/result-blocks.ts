/** Turns the blocks that `engine/result_blocks.py` builds into HTML elements. */

import { layOut } from "./diagram";
import { button, h } from "./dom";
import { withCaretAsMark, withCode } from "./error-text";
import { stepButton } from "./tracing/opener";
import type { Request } from "./tracing/trace";
import { type StepperInput, wordStepper } from "./word-stepper";

type Tone = "plain" | "quiet" | "good" | "warning" | "advice" | "bad" | "heading";
type Diagram = { kind: "diagram"; caption: string; dot: string; lamps: StepperInput | null };
export type Block =
  | Diagram
  | { kind: "sentence"; text: string; tone: Tone }
  | { kind: "code"; caption: string; call: string; text: string; tone: Tone; step?: Request }
  | { kind: "table"; caption: string; rows: string[][] }
  | { kind: "words-to-trace"; words: string[] }
  | { kind: "row"; blocks: Block[] };

/** Whether a diagram's word stepper is shown at once, or only after a button is pressed. */
export type Lamps = "open" | "folded";

export function sentence(text: string, tone: Tone = "plain"): Block {
  return { kind: "sentence", text, tone };
}

/** An error's message, as a block. */
export function problem(error: unknown, tone: Tone = "bad"): Block {
  const text = error instanceof Error ? error.message : String(error);
  if (text.includes("\n")) return { kind: "code", caption: "", call: "", text, tone };
  return sentence(text, tone);
}

/** Build the blocks' elements, diagrams included, so that nothing jumps once they are shown. */
export function render(blocks: Block[], mode: Lamps = "folded"): Promise<HTMLElement[]> {
  return Promise.all(blocks.map((block) => element(block, mode)));
}

async function element(block: Block, mode: Lamps): Promise<HTMLElement> {
  switch (block.kind) {
    case "sentence": {
      const text = block.tone === "advice" ? withCode(block.text) : [block.text];
      return h("p", { class: `sentence ${block.tone}` }, ...text);
    }
    case "code": {
      const call = block.call && h("span", { class: "call" }, block.call);
      const lines = withCaretAsMark(block.text);
      const text = h("pre", { class: block.tone, tabindex: "0" }, call, ...lines);
      if (block.step) text.prepend(stepButton(block.step, { class: "quiet step-through" }));
      text.classList.toggle("one-line", !block.text.includes("\n"));
      return block.caption ? captioned(block.caption, text) : text;
    }
    case "table":
      return captioned(
        block.caption,
        h("div", { class: "scroll", tabindex: "0" }, table(block.rows)),
      );
    case "words-to-trace": {
      // question.ts listens for these buttons, since it has the drawing.
      const offer = (word: string) =>
        h(
          "button",
          { type: "button", "data-word": word },
          `Trace ${word ? `"${word}"` : "the empty word"} on your drawing`,
        );
      return h("div", { class: "buttons" }, ...block.words.map(offer));
    }
    case "row":
      return h("div", { class: "row" }, ...(await render(block.blocks, mode)));
    case "diagram":
      return diagram(block, mode).catch((error) => element(problem(error, "quiet"), mode));
  }
}

function captioned(caption: string, content: HTMLElement): HTMLElement {
  return h("figure", {}, caption && h("figcaption", {}, caption), content);
}

function table([heading = [], ...rows]: string[][]): HTMLElement {
  const row = (tag: "th" | "td", cells: string[]) =>
    h("tr", {}, ...cells.map((cell) => h(cell ? tag : "td", {}, cell)));
  const body = h("tbody", {}, ...rows.map((cells) => row("td", cells)));
  return h("table", {}, h("thead", {}, row("th", heading)), body);
}

async function diagram(
  { caption, dot, lamps: setting }: Diagram,
  mode: Lamps,
): Promise<HTMLElement> {
  const described = { role: "img", "aria-label": `Diagram: ${caption || "a machine"}` };
  const drawing = h("div", { class: "drawing", tabindex: "0", ...described }, await layOut(dot));
  const figure = captioned(caption, drawing);
  figure.className = "machine";
  if (setting && mode === "open") figure.append(wordStepper(figure, setting));
  if (setting && mode === "folded") {
    const unfold = () => {
      opener.replaceWith(wordStepper(figure, setting));
      figure.querySelector("input")?.focus();
    };
    const opener = button("Try a word", unfold, { class: "quiet unfold" });
    figure.append(opener);
  }
  return figure;
}
