// Generated from engine/ by tools/api. Do not edit: run `./run api`.
import type { Controls } from "./controls.js";
import type { PadLayout } from "../platform/events.js";
/** One gamepad. It reads like `Input`, with the same actions, but hears only its own buttons. */
export declare abstract class Gamepad extends Controls {
    #private;
    /** Not used again after the pad is unplugged. */
    readonly id: number;
    /** As the system gives it. */
    readonly name: string;
    /** Whose names are printed on its buttons. */
    readonly layout: PadLayout;
    /** Replaces any rumble in progress. A pad with no motors does nothing. */
    rumble(rumble?: RumbleOptions): void;
}
/** How a gamepad shakes. */
export interface RumbleOptions {
    /** The heavy motor, from 0 to 1. Default: 0.5. */
    low?: number;
    /** The light motor, from 0 to 1. Default: as `low`. */
    high?: number;
    /** At most 65. Default: 0.2. */
    seconds?: number;
}
