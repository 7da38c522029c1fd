// Generated from engine/ by tools/api. Do not edit: run `./run api`.
import type { Changes, Component, Schema } from "./component.js";
import type { Easing } from "./easings.js";
import type { Entity, EntityRef } from "./entity.js";
import type { EventType } from "./events.js";
import type { World } from "./world.js";
/** Whether any field of an entity is being tweened. */
export declare function isTweening(world: World, entity: Entity): boolean;
/** Ends an entity's tweens, leaving its fields as they stand. */
export declare function stopTweens(world: World, entity: Entity): void;
/** Moves fields from their present values to these. It replaces any tween that is under way on the same field. */
export declare function tween<S extends Schema>(world: World, entity: Entity, component: Component<S>, targets: Changes<S>, options?: TweenOptions): void;
/** Sent for each field whose tween has run to its end. */
export declare const TweenFinished: EventType<{
    entity: EntityRef;
    component: string;
    field: string;
}>;
/** How a tween runs. */
export interface TweenOptions {
    /** For one pass. Default: 0.25. */
    seconds?: number;
    /** Default: `inOutQuad`. */
    easing?: Easing;
    /** Seconds to wait first. */
    delay?: number;
    /** How many passes to make, up to `Infinity`. Default: 1, or 2 with `yoyo`. */
    passes?: number;
    /** Every second pass goes back. */
    yoyo?: boolean;
    /** Runs in frames by `time.realDelta`, so also in a pause. For menus, not for the simulation. */
    realTime?: boolean;
    /** Despawns the entity at the end. */
    despawn?: boolean;
}
