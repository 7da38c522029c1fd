// Generated from engine/ by tools/api. Do not edit: run `./run api`.
import type { Plugin } from "../ecs/plugin.js";
/** Provides `Assets`, which loads from the game's `assets/` folder. */
export declare function assetsPlugin(): Plugin;
/** Makes `Parent` work, and motion in fixed ticks look smooth. */
export declare function scenePlugin(): Plugin;
