import type { Entity } from "bunsen";

const NONE = -1;

/** Finds the entities near a point without looking at them all. Those beyond its edge go in the outermost cells. */
export class Grid {
  readonly #cellWidth: number;
  readonly #side: number;
  /** Each cell is a chain of places in `#entities`: this is where it starts, and `#next` how it goes on. */
  readonly #first: Int32Array;
  readonly #next: number[] = [];
  readonly #entities: Entity[] = [];
  #count = 0;
  /** What the last `findNear` found, and beyond that, leftovers. */
  readonly found: Entity[] = [];

  /** A square around the origin. Sizes are in metres. */
  constructor({ width, cellWidth }: { width: number; cellWidth: number }) {
    this.#cellWidth = cellWidth;
    this.#side = Math.ceil(width / cellWidth);
    this.#first = new Int32Array(this.#side ** 2).fill(NONE);
  }

  clear(): void {
    this.#first.fill(NONE);
    this.#count = 0;
  }

  add(entity: Entity, x: number, z: number): void {
    const cell = this.#indexOf(z) * this.#side + this.#indexOf(x);
    this.#next[this.#count] = this.#first[cell];
    this.#entities[this.#count] = entity;
    this.#first[cell] = this.#count++;
  }

  /** Puts every entity within `reach`, and some that are a little further, at the start of `found`. Returns how many. */
  findNear(x: number, z: number, reach: number): number {
    let count = 0;
    const left = this.#indexOf(x - reach);
    const right = this.#indexOf(x + reach);
    const bottom = this.#indexOf(z + reach);
    for (let row = this.#indexOf(z - reach); row <= bottom; row++) {
      for (let cell = row * this.#side + left; cell <= row * this.#side + right; cell++) {
        for (let place = this.#first[cell]; place !== NONE; place = this.#next[place])
          this.found[count++] = this.#entities[place];
      }
    }
    return count;
  }

  #indexOf(metres: number): number {
    return Math.min(Math.max(Math.floor(metres / this.#cellWidth + this.#side / 2), 0), this.#side - 1);
  }
}
