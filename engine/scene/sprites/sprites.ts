import type { Assets } from "../../assets/assets.ts";
import type { TextureHandle } from "../../assets/handles.ts";
import { BunsenError } from "../../base/errors.ts";
import { checkOptions } from "../../base/options.ts";
import type { Vec4 } from "../../ecs/fields.ts";
import type { FlipbookHandle, FrameHandle, TileMapHandle } from "./sprite-components.ts";
import { type TileMapInput, Tiles } from "./tiles.ts";

/** A rectangle of a texture, in texels from its top left. */
export interface Frame {
  /** The texture that it is a part of. */
  readonly texture: TextureHandle;
  /** The left edge. */
  readonly x: number;
  /** The top edge. */
  readonly y: number;
  /** Rightwards from `x`. */
  readonly width: number;
  /** Downwards from `y`. */
  readonly height: number;
}

/** The cells of an atlas, in texels. `margin` is around them all, and `spacing` between them. */
export interface AtlasGrid {
  /** Of one cell. */
  width: number;
  /** Of one cell. */
  height: number;
  /** Around all the cells. Default: 0. */
  margin?: number;
  /** Between two cells. Default: 0. */
  spacing?: number;
}

/** Frames to show in turn. By default they loop, at 10 a second. */
export interface FlipbookInput {
  /** In the order to show them. */
  frames: readonly FrameHandle[];
  /** Frames a second. Default: 10. */
  fps?: number;
  /** Default: true. */
  loop?: boolean;
}

/** A game's frames, flip-books and tile maps, as plain data behind integer handles. */
export class Sprites {
  /** @internal By handle, less one. */
  readonly frames: Frame[] = [];
  /** @internal Likewise. A removed one leaves a gap. */
  readonly tileMaps: (Tiles | undefined)[] = [];
  /** @internal */
  tileMapRemovals = 0;
  /** @internal Rises when a frame comes or changes. */
  revision = 0;
  /** Those that are all of their texture, whatever its size. */
  readonly #wholeFrames = new Set<Frame>();
  readonly #flipbooks: Required<FlipbookInput>[] = [];

  /** @internal */
  constructor(private readonly assets: Assets) {}

  /** One rectangle of a texture: x, y, width and height from its top left. By default, all of it. */
  addFrame(texture: TextureHandle, rectangle?: Readonly<Vec4>): FrameHandle {
    const { image } = this.assets.texture(texture);
    const [x, y, width, height] = Array.from(rectangle ?? [0, 0, image.width, image.height]);
    const sound = [x, y, width - 1, height - 1].every((value) => Number.isInteger(value) && value >= 0);
    if (!sound || x + width > image.width || y + height > image.height) {
      throw new BunsenError(
        `${Bun.inspect(rectangle)} is not an [x, y, width, height] in whole texels within a ${image.width}×${image.height} texture.`,
      );
    }
    const frame = { texture, x, y, width, height };
    if (!rectangle) this.#wholeFrames.add(frame);
    this.revision++;
    return this.frames.push(frame) as FrameHandle;
  }

  /** @internal Follows a texture's new size, and returns how many of its frames no longer fit in it. */
  refit(texture: TextureHandle): number {
    const { width, height } = this.assets.texture(texture).image;
    const frames = this.frames.filter((frame) => frame.texture === texture);
    for (const frame of frames) if (this.#wholeFrames.has(frame)) Object.assign(frame, { width, height });
    this.revision++;
    return frames.filter((frame) => frame.x + frame.width > width || frame.y + frame.height > height).length;
  }

  /** Named rectangles of a texture. */
  addAtlas<Name extends string>(
    texture: TextureHandle,
    rectangles: Readonly<Record<Name, Readonly<Vec4>>>,
  ): Record<Name, FrameHandle> {
    const entries = Object.entries<Readonly<Vec4>>(rectangles).map(([name, at]) => [name, this.addFrame(texture, at)]);
    return Object.fromEntries(entries);
  }

  /** Every whole cell of a texture, in reading order. */
  addGrid(texture: TextureHandle, grid: AtlasGrid): FrameHandle[] {
    checkOptions("A grid", grid, ["width", "height", "margin", "spacing"]);
    const { width, height, margin = 0, spacing = 0 } = grid;
    const { image } = this.assets.texture(texture);
    const frames: FrameHandle[] = [];
    if (width >= 1 && height >= 1 && spacing >= 0) {
      for (let y = margin; y + height <= image.height - margin; y += height + spacing)
        for (let x = margin; x + width <= image.width - margin; x += width + spacing)
          frames.push(this.addFrame(texture, [x, y, width, height]));
    }
    if (frames.length > 0) return frames;
    throw new BunsenError(`A ${image.width}×${image.height} texture has no cell of ${JSON.stringify(grid)}.`);
  }

  /** An animation for the `Flipbook` component. */
  addFlipbook(input: FlipbookInput): FlipbookHandle {
    checkOptions("A flip-book", input, ["frames", "fps", "loop"]);
    const { frames, fps = 10, loop = true } = input;
    if (!(frames?.length > 0)) throw new BunsenError("A flip-book needs a list of one or more frames.");
    if (!(fps > 0 && fps < Infinity)) throw new BunsenError(`A flip-book's fps must be above 0, not ${fps}.`);
    for (const frame of frames) this.frame(frame);
    return this.#flipbooks.push({ frames: [...frames], fps, loop }) as FlipbookHandle;
  }

  /** A grid for the `TileMap` component. Its tiles are frames of one size, from one texture. */
  addTileMap(input: TileMapInput): TileMapHandle {
    return this.tileMaps.push(new Tiles(input, (handle) => this.frame(handle))) as TileMapHandle;
  }

  /** Frees a tile map. Entities that still name it draw nothing. */
  removeTileMap(handle: TileMapHandle): void {
    this.tiles(handle);
    this.tileMaps[handle - 1] = undefined;
    this.tileMapRemovals++;
  }

  /** The rectangle behind a handle. */
  frame(handle: FrameHandle): Frame {
    return lookUp(this.frames, handle, "frame");
  }

  /** The animation behind a handle. Do not change it. */
  flipbook(handle: FlipbookHandle): Required<FlipbookInput> {
    return lookUp(this.#flipbooks, handle, "flip-book");
  }

  /** The cells of a tile map, to read and change. */
  tiles(handle: TileMapHandle): Tiles {
    return lookUp(this.tileMaps, handle, "tile map");
  }
}

function lookUp<Item>(items: readonly (Item | undefined)[], handle: number, kind: string): Item {
  const item = items[handle - 1];
  if (item) return item;
  throw new BunsenError(`No ${kind} has the handle ${Bun.inspect(handle)}. Get one from Sprites.`);
}
