import { defineComponent } from "../../ecs/component.ts";
import { bool, type Field, f32, f64, float2, i32, tint, u32 } from "../../ecs/fields.ts";
import { Camera, Transform } from "../components.ts";

/** Names a rectangle of a texture, in the `Sprites` that gave it out. */
export type FrameHandle = number & { readonly __handle: "frame" };
/** Names a run of frames, in the `Sprites` that gave it out. */
export type FlipbookHandle = number & { readonly __handle: "flipbook" };
/** Names a grid of tiles, in the `Sprites` that gave it out. */
export type TileMapHandle = number & { readonly __handle: "tile map" };

/** A `bool` that takes a whole word, so that shaders can read its store as it is. */
const flag: Field<boolean, Uint32Array> = { array: Uint32Array, width: 1, initial: false };
const placed = { requires: [Transform] };

/**
 * Draws a frame in the XY plane, one unit for each texel; frame 0 draws nothing. `pivot` is the point that sits at the
 * entity and that flips mirror it about, from [0, 0] at its bottom left to [1, 1]. Higher layers cover lower ones.
 */
export const Sprite = defineComponent(
  "Sprite",
  { frame: u32<FrameHandle>(), layer: i32(0), tint: tint(), pivot: float2(0.5), flipX: flag, flipY: flag },
  placed,
);

/**
 * Sets the sprite's frame in each tick. Another `animation` starts from its beginning, and setting the same one again
 * does nothing. `finished` tells that one which does not loop has run out. `playing` is the one that `time` belongs to.
 */
export const Flipbook = defineComponent(
  "Flipbook",
  { animation: u32<FlipbookHandle>(), speed: f32(1), time: f64(0), finished: bool(), playing: u32<FlipbookHandle>() },
  { requires: [Sprite] },
);

/** Draws a grid of tiles with its bottom left corner at the entity, under the sprites of the same layer. */
export const TileMap = defineComponent("TileMap", { map: u32<TileMapHandle>(), layer: i32(0), tint: tint() }, placed);

/**
 * Makes a camera orthographic and exact: a unit is a whole number of pixels, and art keeps its colours. That number is
 * `zoom`, or when that is 0, the largest at which `width` by `height` units fit in the picture.
 */
export const PixelCamera = defineComponent(
  "PixelCamera",
  { width: u32(320), height: u32(180), zoom: u32(0) },
  { requires: [Camera] },
);
