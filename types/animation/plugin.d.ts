// Generated from engine/ by tools/api. Do not edit: run `./run api`.
import type { Animator } from "./animator.js";
import type { Entity } from "../ecs/entity.js";
import type { Plugin } from "../ecs/plugin.js";
import type { World } from "../ecs/world.js";
/** Advances animations in each tick, after `fixedUpdate`. A game's own `postFixedUpdate` systems see the new pose. */
export declare function animationPlugin(): Plugin;
/** The animations of the model whose root `spawnModel` returned: `animatorOf(world, fox).play("Run", { fade: 0.2 })`. */
export declare function animatorOf(world: World, root: Entity): Animator;
