// Generated from engine/ by tools/api. Do not edit: run `./run api`.
import type { Plugin } from "../ecs/plugin.js";
/** What `audioPlugin` takes. */
export interface AudioOptions {
    /** The game's own volume groups, beside "master", "music" and "effects". */
    groups?: readonly string[];
    /** How many sounds can be heard at once, from 2 to 256. Default: 32. */
    channels?: number;
}
/** Provides `Audio`. With no device or no SDL2_mixer, the game runs silent after one warning. */
export declare function audioPlugin(options?: AudioOptions): Plugin;
