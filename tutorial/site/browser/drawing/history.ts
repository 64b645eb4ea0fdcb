/** A value with the earlier and later ones that Undo and Redo lead to. */

export class History<T> {
  private readonly past: T[] = [];
  private future: T[] = [];
  private run: string | undefined;

  constructor(public present: T) {}

  get canUndo(): boolean {
    return this.past.length > 0;
  }

  get canRedo(): boolean {
    return this.future.length > 0;
  }

  /** Make a change. Consecutive changes with the same `run`, such as keystrokes, are one step. */
  record(value: T, run?: string): void {
    if (run === undefined || run !== this.run) this.past.push(this.present);
    this.present = value;
    this.future = [];
    this.run = run;
  }

  undo(): void {
    this.travel(this.past, this.future);
  }

  redo(): void {
    this.travel(this.future, this.past);
  }

  private travel(from: T[], to: T[]): void {
    const value = from.pop();
    if (value === undefined) return;
    to.push(this.present);
    this.present = value;
    this.run = undefined;
  }
}
