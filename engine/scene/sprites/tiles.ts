import { BunsenError } from "../../base/errors.ts";
import { checkOptions } from "../../base/options.ts";
import type { FrameHandle } from "./sprite-components.ts";
import type { Frame } from "./sprites.ts";

/** An empty grid of a size, or `rows` of characters from the top down. A space or a dot is empty unless `legend` has it. */
export type TileMapInput =
  { width: number; height: number } | { rows: readonly string[]; legend: Readonly<Record<string, FrameHandle | 0>> };

const MAX_SIDE = 4096;

/** The cells of a tile map. (0, 0) is at the bottom left, and Y goes up as it does in the world. */
export class Tiles {
  /** In cells. */
  readonly width: number;
  /** In cells. */
  readonly height: number;
  /** @internal */
  readonly cells: Uint32Array;
  /** @internal Rises with each change. `rowRevisions` has its value at each row's latest one. */
  revision = 0;
  /** @internal */
  readonly rowRevisions: Float64Array;
  /** @internal The first tile that was set. All others have its texture and size. */
  sample: Frame | undefined;

  /** @internal */
  constructor(
    input: TileMapInput,
    private readonly frameOf: (handle: FrameHandle) => Frame,
  ) {
    checkOptions("A tile map", input, input?.["rows" as never] ? ["rows", "legend"] : ["width", "height"]);
    if ("rows" in input && !(Array.isArray(input.rows) && input.legend))
      throw new TypeError("A tile map's rows are a list of strings, and need a legend of characters and their frames.");
    const rows = "rows" in input ? input.rows.map((row) => [...row]).reverse() : [];
    this.width = "rows" in input ? Math.max(0, ...rows.map(({ length }) => length)) : input.width;
    this.height = "rows" in input ? rows.length : input.height;
    if (![this.width, this.height].every((side) => Number.isInteger(side) && side >= 1 && side <= MAX_SIDE))
      throw new BunsenError(`A tile map has 1 to ${MAX_SIDE} cells a side, not ${this.width}×${this.height}.`);
    this.cells = new Uint32Array(this.width * this.height);
    this.rowRevisions = new Float64Array(this.height);

    const legend: Record<string, FrameHandle | 0> = { " ": 0, ".": 0, ...("legend" in input && input.legend) };
    for (const [y, row] of rows.entries()) {
      for (const [x, character] of row.entries()) {
        if (legend[character] === undefined)
          throw new BunsenError(`Row ${this.height - y} of a tile map has "${character}", which its legend lacks.`);
        this.set(x, y, legend[character]);
      }
    }
  }

  /** The frame in a cell, or 0 where it is empty or outside the map. Fractions are rounded down. */
  get(x: number, y: number): FrameHandle | 0 {
    return this.#inside(x, y) ? (this.cells[Math.floor(y) * this.width + Math.floor(x)] as FrameHandle) : 0;
  }

  /** 0 empties the cell. */
  set(x: number, y: number, tile: FrameHandle | 0): void {
    if (!this.#inside(x, y)) throw new BunsenError(`A ${this.width}×${this.height} tile map has no cell (${x}, ${y}).`);
    if (tile === this.get(x, y)) return;
    if (tile !== 0) {
      const frame = this.frameOf(tile);
      this.sample ??= frame;
      const { texture, width, height } = this.sample;
      if (frame.texture !== texture || frame.width !== width || frame.height !== height)
        throw new BunsenError(`This map's tiles are ${width}×${height} from texture ${texture}. Frame ${tile} is not.`);
    }
    this.cells[Math.floor(y) * this.width + Math.floor(x)] = tile;
    this.rowRevisions[Math.floor(y)] = ++this.revision;
  }

  #inside(x: number, y: number): boolean {
    return x >= 0 && x < this.width && y >= 0 && y < this.height;
  }
}
