// Generated from engine/ by tools/api. Do not edit: run `./run api`.
import type { Entity } from "./entity.js";
/** Called as a component comes, changes and goes. Writes straight to a store call nothing. */
export interface Observer {
    /** After its values are in the store. */
    add?(entity: Entity): void;
    /** After `world.set`, or `world.add` of a component that was there. */
    set?(entity: Entity): void;
    /** While its values are still in the store. */
    remove?(entity: Entity): void;
}
