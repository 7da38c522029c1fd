// Generated from engine/ by tools/api. Do not edit: run `./run api`.
import type { AnyComponent } from "./component.js";
/** A component that an entity must have, or from `without`, one that it must lack. */
export type QueryTerm = AnyComponent | Without;
/** Leaves out the entities that have a component: `world.query(Enemy, without(Frozen))`. */
export declare function without(component: AnyComponent): Without;
/** The opposite of a component, in a query. */
export interface Without {
    /** The component that an entity must lack. */
    readonly without: AnyComponent;
}
