import type { Follower } from "../assets/live/live-assets.ts";
import { matchByName } from "../assets/live/matching.ts";
import type { Model } from "../assets/model.ts";
import type { Log } from "../base/log.ts";
import type { Entity } from "../ecs/entity.ts";
import type { World } from "../ecs/world.ts";
import { spawnedModel } from "../scene/models.ts";
import type { Animator } from "./animator.ts";
import { Rig } from "./rig.ts";

/** Lets animations play on in a model that was reloaded. */
export function clipFollower(
  world: World,
  log: Log,
  byRoot: Map<Entity, Animator>,
  rigs: WeakMap<Model, Rig>,
): Follower {
  const animatorsOf = (model: Model): Animator[] =>
    [...byRoot].filter(([root]) => spawnedModel(world, root).model === model).map(([, animator]) => animator);
  return {
    beforeModel(model) {
      for (const animator of animatorsOf(model)) animator.rest();
    },
    afterModel({ model, before }) {
      if (!rigs.has(model)) return;
      const rig = new Rig(world, model);
      rigs.set(model, rig);
      const origins = matchByName(before.animations, model.animations);
      for (const clip of new Set(animatorsOf(model).flatMap((animator) => animator.resume(rig, origins))))
        log.warn(`${model.path}: it no longer has the animation "${before.animations[clip].name}", so that stops.`);
    },
  };
}
