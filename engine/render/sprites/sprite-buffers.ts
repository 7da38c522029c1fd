import type { Gpu, GpuBuffer } from "../../gpu/index.ts";
import type { Sprites } from "../../scene/sprites/sprites.ts";
import type { Tiles } from "../../scene/sprites/tiles.ts";
import { GrowingBuffer } from "../growing-buffer.ts";
import { Mirror } from "../mirror.ts";
import type { SpriteGroup } from "./sprite-group.ts";
import type { SpriteGroups } from "./sprite-groups.ts";

/** Sprites, frames and tiles as the GPU holds them. Only what has changed is sent. */
export class SpriteBuffers {
  readonly bindings: Record<string, GpuBuffer> = {};
  /** From back to front. `DrawOrder` lists their `count` sprites. */
  groups: readonly SpriteGroup[] = [];
  count = 0;
  readonly #mirrors: { name: string; mirror: Mirror }[];
  readonly #order: GrowingBuffer;
  readonly #frames: GrowingBuffer;
  readonly #cells = new Map<Tiles, { buffer: GpuBuffer; revision: number }>();
  #orderRevision = 0;
  #frameRevision = 0;
  #tileMapRemovals = 0;

  constructor(
    private readonly gpu: Gpu,
    owned: DisposableStack,
    private readonly sprites: Sprites,
    private readonly source: SpriteGroups,
  ) {
    this.#mirrors = Object.entries(source.stores).map(([name, of]) => ({
      name,
      mirror: owned.use(new Mirror(gpu, name, of)),
    }));
    this.#order = owned.use(new GrowingBuffer(gpu, "DrawOrder"));
    this.#frames = owned.use(new GrowingBuffer(gpu, "Frames"));
    owned.defer(() => this.#keepCells([]));
  }

  update(entityEnd: number): void {
    for (const { name, mirror } of this.#mirrors) {
      mirror.update(entityEnd);
      this.bindings[name] = mirror.buffer;
    }
    if (this.#orderRevision !== this.source.revision) {
      const { groups, order, unchanged } = this.source.layOut();
      // A new device has none of it.
      const unsent = order.subarray(Math.min(unchanged, this.count));
      this.#order.write(unsent, unsent.byteOffset);
      [this.groups, this.count, this.#orderRevision] = [groups, order.length, this.source.revision];
    }
    const { frames, tileMaps, tileMapRemovals, revision } = this.sprites;
    if (this.#frameRevision !== revision) {
      this.#frames.write(Float32Array.from(frames.flatMap(({ x, y, width, height }) => [x, y, width, height])));
      this.#frameRevision = revision;
    }
    this.bindings.DrawOrder = this.#order.buffer;
    this.bindings.Frames = this.#frames.buffer;
    if (this.#tileMapRemovals !== tileMapRemovals) this.#keepCells(tileMaps);
    this.#tileMapRemovals = tileMapRemovals;
  }

  cellsOf(tiles: Tiles): GpuBuffer {
    const copy = this.#cells.get(tiles);
    return copy?.revision === tiles.revision ? copy.buffer : this.#sendCells(tiles);
  }

  /** Sends the rows from the first that has changed to the last. */
  #sendCells(tiles: Tiles): GpuBuffer {
    const { cells, width, revision, rowRevisions } = tiles;
    const copy = this.#cells.getOrInsertComputed(tiles, () => ({
      buffer: this.gpu.createBuffer({ name: "Cells", usage: ["storage"], data: cells }),
      revision,
    }));
    if (copy.revision === revision) return copy.buffer;
    const stale = (changed: number): boolean => changed > copy.revision;
    const rows = cells.subarray(rowRevisions.findIndex(stale) * width, (rowRevisions.findLastIndex(stale) + 1) * width);
    copy.buffer.write(rows, rows.byteOffset);
    copy.revision = revision;
    return copy.buffer;
  }

  #keepCells(wanted: readonly (Tiles | undefined)[]): void {
    for (const [tiles, { buffer }] of this.#cells)
      if (!wanted.includes(tiles) && this.#cells.delete(tiles)) buffer[Symbol.dispose]();
  }
}
