// Generated from engine/ by tools/api. Do not edit: run `./run api`.
import type { Plugin } from "../ecs/plugin.js";
/** Provides `Sprites`, and makes `Sprite`, `Flipbook` and `TileMap` work. Nothing is built on the GPU until the first frame is added. */
export declare function spritesPlugin(): Plugin;
