// Generated from engine/ by tools/api. Do not edit: run `./run api`.
import type { Addable, World } from "../ecs/world.js";
import type { Entity } from "../ecs/entity.js";
import type { Model } from "../assets/model.js";
/** A child within a prefab. Using its name again, in a variant or a spawn, overrides that child. */
export declare function child(name: string, ...parts: PrefabPart[]): Prefab;
/** Declares a prefab. Later parts override earlier ones field by field, so `definePrefab(Enemy, Health({ max: 9 }))` is a variant. */
export declare function definePrefab(...parts: PrefabPart[]): Prefab;
/** A recipe for an entity and its children. */
export interface Prefab {
    /** What it was declared with, in order. */
    readonly parts: readonly PrefabPart[];
    /** Set where it describes a child. */
    readonly childName?: string;
}
/** A component, another prefab, a child, a loaded model, a list of parts, or a function that gives one at each spawn. */
export type PrefabPart = Addable | Prefab | Model | readonly PrefabPart[] | ((world: World) => PrefabPart);
/** Spawns a prefab, with any further parts as overrides, and returns its root. */
export declare function spawnPrefab(world: World, ...parts: PrefabPart[]): Entity;
