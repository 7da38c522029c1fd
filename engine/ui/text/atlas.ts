import type { Gpu, Rectangle, Texture } from "../../gpu/index.ts";
import { Shelves } from "./shelves.ts";
import type { Inscription, Typesetter } from "./typesetter.ts";

const SMALLEST_SIDE = 1024;
/** The largest texture that every Vulkan device has. */
const LARGEST_SIDE = 4096;
/** Runs are cut into tiles, so that one of any size fits, and what is off the screen is never rasterized. */
const TILE_SIDE = 512;

/** A part of a run: where it goes on the screen, and where it is in the texture. */
export interface Tile {
  readonly area: Rectangle;
  readonly source: Rectangle;
}

interface Entry {
  readonly inscription: Inscription;
  readonly bounds: Rectangle;
  readonly tiles: Map<number, Rectangle>;
}

/** Of a run that starts at this pixel of the screen, where the first tile that reaches the screen starts. */
const firstVisible = (start: number): number => Math.max(Math.floor(-start / TILE_SIDE), 0) * TILE_SIDE;

/** Rasterized runs of text in one texture. When it fills, it starts again with those that are still shown. */
export class TextAtlas implements Disposable {
  texture: Texture;
  #shelves = new Shelves(SMALLEST_SIDE);
  #overflowed = false;
  /** By the key of their run. */
  readonly #entries = new Map<string, Entry[]>();
  #entryCount = 0;

  constructor(
    private readonly gpu: Gpu,
    private readonly typesetter: Typesetter,
  ) {
    this.texture = this.#createTexture();
  }

  /** Runs `paint`, which asks for tiles, and again if room had to be made. False if some text still found none. */
  fit(paint: () => void): boolean {
    // Runs that are off the screen take no room in the texture, and so would never fill it.
    if (this.#entryCount > LARGEST_SIDE * 4) this.#restart(this.#shelves.side);
    for (let side = this.#shelves.side; ; side *= 2) {
      this.#overflowed = false;
      paint();
      if (!this.#overflowed || side > LARGEST_SIDE) return !this.#overflowed;
      this.#restart(side);
    }
  }

  /** The visible tiles of a run whose baseline starts at the pixel `x`, `y`. */
  tiles(inscription: Inscription, x: number, y: number, screen: { width: number; height: number }): Tile[] {
    const { bounds, tiles } = this.#entryOf(inscription);
    const visible: Tile[] = [];
    const left = x + bounds.x;
    const top = y + bounds.y;
    for (let down = firstVisible(top); down < Math.min(bounds.height, screen.height - top); down += TILE_SIDE) {
      for (let along = firstVisible(left); along < Math.min(bounds.width, screen.width - left); along += TILE_SIDE) {
        const width = Math.min(bounds.width - along, TILE_SIDE);
        const height = Math.min(bounds.height - down, TILE_SIDE);
        const index = down * bounds.width + along;
        const source =
          tiles.get(index) ?? this.#add(inscription, { x: bounds.x + along, y: bounds.y + down, width, height });
        if (!source) continue;
        tiles.set(index, source);
        visible.push({ area: { x: left + along, y: top + down, width, height }, source });
      }
    }
    return visible;
  }

  [Symbol.dispose](): void {
    this.texture[Symbol.dispose]();
  }

  #entryOf(inscription: Inscription): Entry {
    const { run, size, outline, shift } = inscription;
    const entries = this.#entries.get(run.key) ?? this.#entries.getOrInsert(run.key, []);
    for (const entry of entries) {
      const known = entry.inscription;
      if (known.size === size && known.outline === outline && known.shift === shift) return entry;
    }
    const entry = { inscription, bounds: this.typesetter.bounds(inscription), tiles: new Map() };
    entries.push(entry);
    this.#entryCount++;
    return entry;
  }

  #add(inscription: Inscription, part: Rectangle): Rectangle | undefined {
    const corner = this.#shelves.place(part.width, part.height);
    this.#overflowed ||= !corner;
    if (!corner) return undefined;
    const source = { ...part, ...corner };
    this.texture.write(this.typesetter.rasterize(inscription, part), source);
    return source;
  }

  #restart(side: number): void {
    this.#entries.clear();
    this.#entryCount = 0;
    this.#shelves = new Shelves(side);
    if (side === this.texture.width) return;
    using _outgrown = this.texture;
    this.texture = this.#createTexture();
  }

  #createTexture(): Texture {
    const { side } = this.#shelves;
    const sampler = { filter: "nearest", wrap: "clamp" } as const;
    return this.gpu.createTexture({ name: "text", width: side, height: side, usage: ["sampled"], sampler });
  }
}
