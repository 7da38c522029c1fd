// Generated from engine/ by tools/api. Do not edit: run `./run api`.
import type { World } from "../ecs/world.js";
/** Declares settings: numbers, strings, booleans, and lists and objects of them. Each keeps the type of its default. */
export declare function defineSettings<Values extends object>(name: string, defaults: Values): UserSettings<Values>;
/** A few values that outlast a run, in one file. */
export interface UserSettings<Values> {
    /** The values, with defaults for those that were never set. */
    get(world: World): Readonly<Values>;
    /** Changes the given values. They reach the disk within half a second, and when the app ends. */
    set(world: World, changes: Partial<Values>): void;
}
