/** The room that a drawing has taken so far, filed by squares so that it is quick to search. */

import { type Box, overlap } from "./points";

const SQUARE = 48;

export class Room {
  readonly taken: Box[] = [];
  private readonly squares = new Map<number, Box[]>();

  take(boxes: Box[]): void {
    for (const box of boxes) {
      this.taken.push(box);
      for (const key of squaresUnder(box)) {
        const square = this.squares.get(key);
        if (square) square.push(box);
        else this.squares.set(key, [box]);
      }
    }
  }

  /** How many of the boxes that are taken would be covered by these. */
  crowding(boxes: Box[]): number {
    const covered = new Set<Box>();
    for (const box of boxes) {
      for (const key of squaresUnder(box)) {
        for (const other of this.squares.get(key) ?? [])
          if (overlap(box, other)) covered.add(other);
      }
    }
    return covered.size;
  }
}

/** A number for each square. Two distant squares may share one, which only costs a little time. */
function squaresUnder({ centre, half }: Box): number[] {
  const keys = [];
  for (let x = Math.floor((centre.x - half.x) / SQUARE); x * SQUARE <= centre.x + half.x; x++) {
    for (let y = Math.floor((centre.y - half.y) / SQUARE); y * SQUARE <= centre.y + half.y; y++) {
      keys.push(1000 * x + y);
    }
  }
  return keys;
}

/** The first option that costs nothing, or else the first of those that cost the least. */
export function cheapest<T>(options: T[], cost: (option: T) => number): T {
  let [best, least] = [options[0] as T, Infinity];
  for (const option of options) {
    const price = cost(option);
    if (price < least) [best, least] = [option, price];
    if (least === 0) break;
  }
  return best;
}
