// Generated from engine/ by tools/api. Do not edit: run `./run api`.
import type { FlipbookHandle, FrameHandle, TileMapHandle } from "./sprite-components.js";
import type { TextureHandle } from "../../assets/handles.js";
import type { TileMapInput, Tiles } from "./tiles.js";
import type { Vec4 } from "../../ecs/fields.js";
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
/** A game's frames, flip-books and tile maps, as plain data behind integer handles. */
export declare abstract class Sprites {
    #private;
    /** One rectangle of a texture: x, y, width and height from its top left. By default, all of it. */
    addFrame(texture: TextureHandle, rectangle?: Readonly<Vec4>): FrameHandle;
    /** Named rectangles of a texture. */
    addAtlas<Name extends string>(texture: TextureHandle, rectangles: Readonly<Record<Name, Readonly<Vec4>>>): Record<Name, FrameHandle>;
    /** Every whole cell of a texture, in reading order. */
    addGrid(texture: TextureHandle, grid: AtlasGrid): FrameHandle[];
    /** An animation for the `Flipbook` component. */
    addFlipbook(input: FlipbookInput): FlipbookHandle;
    /** A grid for the `TileMap` component. Its tiles are frames of one size, from one texture. */
    addTileMap(input: TileMapInput): TileMapHandle;
    /** Frees a tile map. Entities that still name it draw nothing. */
    removeTileMap(handle: TileMapHandle): void;
    /** The rectangle behind a handle. */
    frame(handle: FrameHandle): Frame;
    /** The animation behind a handle. Do not change it. */
    flipbook(handle: FlipbookHandle): Required<FlipbookInput>;
    /** The cells of a tile map, to read and change. */
    tiles(handle: TileMapHandle): Tiles;
}
