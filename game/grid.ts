import type { Entity } from "bunsen";

/** Finds the entities near a point without looking at them all. Those beyond its edge go in the outermost cells. */
export class Grid {
  readonly #cellWidth: number;
  readonly #side: number;
  readonly #cells: Entity[][];
  readonly #found: Entity[] = [];

  /** A square around the origin. Sizes are in metres. */
  constructor({ width, cellWidth }: { width: number; cellWidth: number }) {
    this.#cellWidth = cellWidth;
    this.#side = Math.ceil(width / cellWidth);
    this.#cells = Array.from({ length: this.#side ** 2 }, () => []);
  }

  clear(): void {
    for (const cell of this.#cells) if (cell.length > 0) cell.length = 0;
  }

  add(entity: Entity, x: number, z: number): void {
    this.#cells[this.#indexOf(z) * this.#side + this.#indexOf(x)].push(entity);
  }

  /** Every entity within `reach`, and some that are a little further. The next call reuses the list. */
  near(x: number, z: number, reach: number): readonly Entity[] {
    const found = this.#found;
    const [left, right] = [this.#indexOf(x - reach), this.#indexOf(x + reach)];
    const [top, bottom] = [this.#indexOf(z - reach), this.#indexOf(z + reach)];
    found.length = 0;
    for (let row = top; row <= bottom; row++) {
      for (let column = left; column <= right; column++) {
        for (const entity of this.#cells[row * this.#side + column]) found.push(entity);
      }
    }
    return found;
  }

  #indexOf(metres: number): number {
    return Math.min(Math.max(Math.floor(metres / this.#cellWidth + this.#side / 2), 0), this.#side - 1);
  }
}
