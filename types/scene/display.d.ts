// Generated from engine/ by tools/api. Do not edit: run `./run api`.
import type { Resource } from "../ecs/resource.js";
import type { Window } from "../platform/window.js";
import type { WindowEvent } from "../platform/events.js";
/** Where the game is shown. */
export interface Display {
    /** Undefined when headless. */
    readonly window: Window | undefined;
    /** In pixels. Whatever draws the frames corrects it to their real size. */
    size: {
        width: number;
        height: number;
    };
    /** What has happened to the window since the last frame. */
    readonly events: readonly WindowEvent[];
    /** Whether frames wait for the screen's refresh. */
    vsync: boolean;
}
/** Provided by the window plugin, also when headless. */
export declare const Display: Resource<Display>;
