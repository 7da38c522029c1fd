// Generated from engine/ by tools/api. Do not edit: run `./run api`.
import type { AnyComponent } from "./component.js";
import type { SystemContext, Transition } from "./system.js";
import type { World } from "./world.js";
/** Declares a state, which starts at the first of its values. Like a component, it is known by its name. */
export declare function defineState<const Value extends string>(name: string, values: readonly Value[]): State<Value>;
/** One of a few named modes that a game is in, such as its screen. Each world has its own value. */
export interface State<Value extends string = string> {
    /** Unique within a game. */
    readonly name: string;
    /** All that it can be. It starts at the first. */
    readonly values: readonly Value[];
    /** Its value in this world. */
    get(world: World): Value;
    /** Takes effect when the running stage ends, even in a pause. Asking for the current value changes nothing. */
    set(world: World, value: Value): void;
    /** Leaves the current value and enters it again, as for "try again". */
    restart(world: World): void;
    /** For a system's `when`. */
    is(...values: Value[]): (context: SystemContext) => boolean;
    /** In place of a stage: the system runs when the state comes to one of these values from any other, or starts there. */
    enter(...values: Value[]): Transition;
    /** In place of a stage: the system runs when the state goes from one of these values to any other. */
    exit(...values: Value[]): Transition;
    /** A tag. Its entities are despawned when the state changes to none of these values. */
    during(...values: Value[]): AnyComponent;
}
