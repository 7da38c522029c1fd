// Generated from engine/ by tools/api. Do not edit: run `./run api`.
import type { Addable, World } from "../ecs/world.js";
import type { Entity } from "../ecs/entity.js";
import type { Model } from "../assets/model.js";
/** The entity of a model's first node with this name. Make it the `Parent` of a sword, and the sword follows the hand. */
export declare function findNode(world: World, root: Entity, name: string): Entity;
/**
 * Spawns a model's nodes under a new root, which gets `components` and is returned. `Static` applies to all of them.
 * The model's lights shine, and its cameras are not `active`.
 */
export declare function spawnModel(world: World, model: Model, ...components: Addable[]): Entity;
/** Sets the `tint` of an entity and of all below it, as for a hit flash. Without a fourth number, alpha is 1. */
export declare function tintModel(world: World, root: Entity, color: ArrayLike<number>): void;
