import { alignUp } from "../../base/numbers.ts";

/** Heights are rounded up to this, so that lines of one size share a shelf. */
const HEIGHT_STEP = 8;

/** Packs rectangles into rows within a square. Nothing is freed: when it is full, start another. */
export class Shelves {
  readonly #shelves: { y: number; height: number; used: number }[] = [];
  #bottom = 0;

  constructor(readonly side: number) {}

  place(width: number, height: number): { x: number; y: number } | undefined {
    const rounded = alignUp(height, HEIGHT_STEP);
    let shelf = this.#shelves.find((each) => each.height === rounded && each.used + width <= this.side);
    if (!shelf) {
      if (width > this.side || this.#bottom + rounded > this.side) return undefined;
      shelf = { y: this.#bottom, height: rounded, used: 0 };
      this.#shelves.push(shelf);
      this.#bottom += rounded;
    }
    shelf.used += width;
    return { x: shelf.used - width, y: shelf.y };
  }
}
