// Generated from engine/ by tools/api. Do not edit: run `./run api`.
import type { Texture } from "../resources/texture.js";
/** Records one frame's passes. The last one draws into `target`, which turns linear colours into sRGB. */
export type DrawFrame = (target: Texture) => void;
