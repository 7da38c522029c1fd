// Generated from engine/ by tools/api. Do not edit: run `./run api`.
import type { Plugin } from "../ecs/plugin.js";
/** Provides `Input`, fed from the window's events. */
export declare function inputPlugin(): Plugin;
