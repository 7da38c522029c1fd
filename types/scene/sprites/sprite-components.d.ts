// Generated from engine/ by tools/api. Do not edit: run `./run api`.
import type { Component } from "../../ecs/component.js";
import type { Field, Vec2, Vec4 } from "../../ecs/fields.js";
/**
 * Sets the sprite's frame in each tick. Another `animation` starts from its beginning, and setting the same one again
 * does nothing. `finished` tells that one which does not loop has run out. `playing` is the one that `time` belongs to.
 */
export declare const Flipbook: Component<{
    animation: Field<FlipbookHandle, Uint32Array>;
    speed: Field<number, Float32Array>;
    time: Field<number, Float64Array>;
    finished: Field<boolean, Uint8Array>;
    playing: Field<FlipbookHandle, Uint32Array>;
}>;
/** Names a run of frames, in the `Sprites` that gave it out. */
export type FlipbookHandle = number & {
    readonly __handle: "flipbook";
};
/** Names a rectangle of a texture, in the `Sprites` that gave it out. */
export type FrameHandle = number & {
    readonly __handle: "frame";
};
/**
 * Makes a camera orthographic and exact: a unit is a whole number of pixels, and art keeps its colours. That number is
 * `zoom`, or when that is 0, the largest at which `width` by `height` units fit in the picture.
 */
export declare const PixelCamera: Component<{
    width: Field<number, Uint32Array>;
    height: Field<number, Uint32Array>;
    zoom: Field<number, Uint32Array>;
}>;
/**
 * Draws a frame in the XY plane, one unit for each texel; frame 0 draws nothing. `pivot` is the point that sits at the
 * entity and that flips mirror it about, from [0, 0] at its bottom left to [1, 1]. Higher layers cover lower ones.
 */
export declare const Sprite: Component<{
    frame: Field<FrameHandle, Uint32Array>;
    layer: Field<number, Int32Array>;
    tint: Field<Vec4, Float32Array>;
    pivot: Field<Vec2, Float32Array>;
    flipX: Field<boolean, Uint32Array>;
    flipY: Field<boolean, Uint32Array>;
}>;
/** Draws a grid of tiles with its bottom left corner at the entity, under the sprites of the same layer. */
export declare const TileMap: Component<{
    map: Field<TileMapHandle, Uint32Array>;
    layer: Field<number, Int32Array>;
    tint: Field<Vec4, Float32Array>;
}>;
/** Names a grid of tiles, in the `Sprites` that gave it out. */
export type TileMapHandle = number & {
    readonly __handle: "tile map";
};
