/** The variables of the calls that are under way. Their tables are also the picture's legend. */

import { button, type Child, h } from "../dom";
import { circled, type Mark, SET_STYLES, type Style, swatch } from "./marks";
import { type Level, pick, type Step, type Trace, type Variable } from "./trace";

/** A value of more characters than this is cut to `SHOWN`. */
const LONG_VALUE = 56;
const SHOWN = 36;

export class Variables {
  readonly element = h("div", { class: "trace-variables" });
  /** The switches that the reader has set, by their keys. */
  private readonly switched = new Map<string, boolean>();
  /** The callers whose variables the reader has unfolded or folded. */
  private readonly unfolded = new Map<number, boolean>();
  /** The long values that the reader has asked to see whole, by their keys. */
  private readonly expanded = new Set<string>();
  /** A variable keeps its style from step to step, unless another has taken it. */
  private readonly styles = new Map<string, Style>();

  constructor(
    private readonly trace: Trace,
    private readonly redraw: () => void,
  ) {
    // The sets that grow and shrink are the ones to watch, so they get the clearest styles.
    const isASet = ({ lit }: Variable) => lit?.kind === "states" || lit?.kind === "superstates";
    const varying = trace.variables.filter((v) => isASet(v) && trace.switches[v.key]?.varies);
    for (const [n, key] of [...new Set(varying.map(({ key }) => key))].entries()) {
      this.styles.set(key, SET_STYLES[n % SET_STYLES.length] ?? "fill");
    }
  }

  /** Show the variables at a step, and return the marks that they make on its pictures. */
  show(step: Step): Mark[] {
    const levels = pick(this.trace.levels, step.stack).reverse();
    const nearest = levels.findIndex((level) => !level.isComprehension);
    const marks = this.marks(step, levels, nearest);
    const focused = this.element.querySelector<HTMLElement>(":focus")?.dataset.key;
    const unlisted = new Map(marks);
    this.element.replaceChildren(
      ...levels.map((level, depth) => {
        const variables = pick(this.trace.variables, level.variables);
        const matters = depth <= nearest || variables.some((variable) => unlisted.has(variable));
        const isOpen = depth === 0 || (this.unfolded.get(level.call) ?? matters);
        const rows = (isOpen ? variables : []).map((variable) => {
          const changed = depth === 0 && step.changed.includes(variable.name);
          return this.row(variable, step, unlisted.get(variable), changed);
        });
        for (const variable of variables) unlisted.delete(variable);
        return this.section(level, depth, h("table", {}, h("tbody", {}, ...rows)), isOpen);
      }),
    );
    if (focused) {
      const again = this.element.querySelector<HTMLElement>(`[data-key="${CSS.escape(focused)}"]`);
      (again ?? this.element.closest<HTMLElement>("[tabindex]"))?.focus({ preventScroll: true });
    }
    return [...marks.values()];
  }

  /**
   * At first, the running function's variables are lit, and so are those that vary in its nearest
   * caller that has any. That keeps a search's progress in view while it calls its step function.
   */
  private marks(step: Step, levels: Level[], nearest: number): Map<Variable, Mark> {
    const { switches, variables } = this.trace;
    const lightable = levels.map((level) =>
      pick(variables, level.variables).filter((variable) => this.canLight(variable, step)),
    );
    const varies = ({ key }: Variable) => switches[key]?.varies === true;
    const busy = lightable.findIndex(
      (found, depth) => !levels[depth]?.isComprehension && found.some(varies),
    );
    const wanted = new Map<string, Variable>();
    for (const [depth, found] of lightable.entries()) {
      for (const variable of found) {
        const isInView = depth <= nearest || (depth === busy && varies(variable));
        const isOn = this.switched.get(variable.key) ?? (isInView && switches[variable.key]?.on);
        if (isOn && !wanted.has(variable.key)) wanted.set(variable.key, variable);
      }
    }

    const rank = (v: Variable) => (this.switched.has(v.key) ? 0 : 2) + (varies(v) ? 0 : 1);
    const sets = [...wanted.values()].filter(({ lit }) => lit?.kind.endsWith("s"));
    const chosen = sets.sort((a, b) => rank(a) - rank(b)).slice(0, SET_STYLES.length);
    const styles = this.stylesFor(chosen.map(({ key }) => key));
    const marks = new Map<Variable, Mark>();
    for (const variable of wanted.values()) {
      const { name, key, lit } = variable;
      const style =
        lit?.kind === "state" ? "ring" : lit?.kind === "arrow" ? "path" : styles.get(key);
      if (lit && style) marks.set(variable, { name, lit, style });
    }
    return marks;
  }

  private stylesFor(keys: string[]): Map<string, Style> {
    const found = new Map<string, Style>();
    const isFree = (style: Style) => ![...found.values()].includes(style);
    for (const key of keys) {
      const style = this.styles.get(key);
      if (style && isFree(style)) found.set(key, style);
    }
    const isUnused = (style: Style) => ![...this.styles.values()].includes(style);
    for (const key of keys.filter((key) => !found.has(key))) {
      const free = SET_STYLES.filter(isFree);
      const style = free.find(isUnused) ?? free[0] ?? "fill";
      found.set(key, style);
      if (!this.styles.has(key)) this.styles.set(key, style);
    }
    return found;
  }

  private canLight({ key, lit }: Variable, step: Step): boolean {
    return key in this.trace.switches && step.pictures.some(([, n]) => n === lit?.picture);
  }

  private section(level: Level, depth: number, table: HTMLElement, isOpen: boolean): HTMLElement {
    const place = `${this.trace.listings[level.listing]?.place}, line ${level.line}`;
    const name = level.isComprehension ? "a comprehension" : h("code", {}, level.name);
    const title = [depth ? "within " : "In ", name, " ", h("small", {}, place)];
    if (depth === 0) return h("div", {}, h("p", { class: "title" }, ...title), table);
    const summary = h("summary", { class: "title", "data-key": `call ${level.call}` }, ...title);
    const section = h("details", {}, summary, table);
    section.open = isOpen;
    summary.addEventListener("click", (event) => {
      event.preventDefault();
      this.unfolded.set(level.call, !isOpen);
      this.redraw();
    });
    return section;
  }

  private row(variable: Variable, step: Step, mark: Mark | undefined, changed: boolean) {
    const { name, key, lit } = variable;
    const lamp = h("td", {});
    if (lit && this.canLight(variable, step)) {
      const described = {
        "aria-label": `Show ${name} on the picture`,
        title: "Show on the picture",
      };
      const state = { type: "button", "aria-pressed": String(Boolean(mark)), "data-key": key };
      const control = h("button", { ...described, ...state }, swatch(lit.kind, mark?.style));
      control.addEventListener("click", () => {
        this.switched.set(key, !mark);
        this.redraw();
      });
      lamp.append(control);
    }
    const value = h(
      "td",
      {},
      ...this.value(variable, mark, changed),
      " ",
      h("small", {}, variable.type),
      changed && h("span", { class: "visually-hidden" }, ", just changed"),
    );
    const isProse = /\w \w/.test(name);
    const heading = h("th", { scope: "row" }, isProse ? name : h("code", {}, name));
    return h("tr", changed ? { class: "changed" } : {}, lamp, heading, value);
  }

  /** Superstates that are lit have their numbers. A long value is shortened until it is asked for. */
  private value({ key, text }: Variable, mark: Mark | undefined, changed: boolean): Child[] {
    const names = mark?.lit.names ?? [];
    if (names.length > 1) {
      return names.map((set, n) => h("code", { class: "superstate" }, `${circled(n)} ${set}`));
    }
    if (text.length <= LONG_VALUE) return [h("code", {}, text)];
    const isWhole = this.expanded.has(key);
    const toggle = () => {
      if (!this.expanded.delete(key)) this.expanded.add(key);
      this.redraw();
    };
    // A collection that grows does so at its end.
    const part =
      changed && text.startsWith("[") ? `[…${text.slice(-SHOWN)}` : `${text.slice(0, SHOWN)}…`;
    const attributes = { class: "quiet more", "data-key": `more ${key}` };
    return [
      h("code", {}, isWhole ? text : part),
      button(isWhole ? "less" : "more", toggle, attributes),
    ];
  }
}
