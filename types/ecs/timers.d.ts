// Generated from engine/ by tools/api. Do not edit: run `./run api`.
import type { Component } from "./component.js";
import type { EntityRef } from "./entity.js";
import type { EventType } from "./events.js";
import type { Field } from "./fields.js";
import type { SystemContext } from "./system.js";
/** For the `when` of a system in a fixed stage: it runs once in each period of this length. */
export declare function every(seconds: number): (context: SystemContext) => boolean;
/** The entity is despawned when `seconds` has counted down. */
export declare const Lifetime: Component<{
    seconds: Field<number, Float64Array>;
}>;
/**
 * Counts `elapsed` up to `seconds`, in ticks. `finished` is true in the one tick that gets there. It then stops, or with
 * `repeat` goes round again. Set `elapsed` to 0 to restart it.
 */
export declare const Timer: Component<{
    seconds: Field<number, Float64Array>;
    repeat: Field<boolean, Uint8Array>;
    elapsed: Field<number, Float64Array>;
    finished: Field<boolean, Uint8Array>;
}>;
/** Sent each time that a `Timer` finishes. */
export declare const TimerFinished: EventType<{
    entity: EntityRef;
}>;
