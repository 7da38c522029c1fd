// Generated from engine/ by tools/api. Do not edit: run `./run api`.
import type { App } from "../app/app.js";
import type { TestGame } from "./test-game.js";
/**
 * Plays a file that `--record` wrote, and gives the game as it then stands. The recording decides the seed, size and
 * game's flags. Fails at the first tick whose state is not the recorded one.
 */
export declare function playReplay(app: App, file: string | URL, options?: Pick<StartOptions, "flags" | "render" | "validate">): Promise<TestGame>;
/** Starts an app without a window, and runs its startup systems. From then on it moves only when the test says so. */
export declare function startGame(app: App, options?: StartOptions): Promise<TestGame>;
/** How a test starts its game. */
export interface StartOptions {
    /** Default: 1. */
    seed?: number;
    /** In pixels. Default: the app's own. */
    size?: {
        width: number;
        height: number;
    };
    /** As on the command line, such as `["--wave", "3"]`. */
    flags?: readonly string[];
    /** From 4 to 10,000. Default: 60. */
    framesPerSecond?: number;
    /** `true` draws what screenshots need, and `"everyFrame"` draws it all. Default: false, which needs no GPU. */
    render?: boolean | "everyFrame";
    /** `true` requires the Vulkan validation layer, and `false` leaves it off. By default it is used if it is installed. */
    validate?: boolean;
    /** For saves and settings. Default: an empty folder that ends with the game. */
    dataFolder?: string;
}
