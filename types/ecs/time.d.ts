// Generated from engine/ by tools/api. Do not edit: run `./run api`.
/** The clock. All times are in seconds. */
export declare abstract class Time {
    #private;
    /** The time that the running system should advance by: one tick's in the fixed stages, else this frame's. */
    delta: number;
    /** Since the start, on the same clock as `delta`. */
    elapsed: number;
    /** This frame's own length, whatever `paused` and `scale` are. For menus and music. */
    realDelta: number;
    /** While true, no tick begins, and frames have a `delta` of 0. */
    paused: boolean;
    /** Fixed ticks begun so far. */
    tick: number;
    /** Frames begun so far. */
    frame: number;
    /** Where this frame falls between the last two ticks: 0 at the one before, 1 at the latest. */
    blend: number;
    /** The length of a tick. */
    readonly fixedDelta: number;
    /** How fast the game runs, from 0 to 100. Ticks keep their length and come more or less often, so results do not change. */
    get scale(): number;
    set scale(scale: number);
}
