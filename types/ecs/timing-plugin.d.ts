// Generated from engine/ by tools/api. Do not edit: run `./run api`.
import type { Plugin } from "./plugin.js";
/** Runs timers, lifetimes and tweens, ahead of the game's own systems. */
export declare function timingPlugin(): Plugin;
