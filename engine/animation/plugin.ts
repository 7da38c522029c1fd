import type { Model } from "../assets/model.ts";
import type { Entity } from "../ecs/entity.ts";
import type { Plugin } from "../ecs/plugin.ts";
import { defineResource } from "../ecs/resource.ts";
import { defineSystem, type SystemContext } from "../ecs/system.ts";
import type { World } from "../ecs/world.ts";
import { spawnedModel } from "../scene/models.ts";
import { liveAssetsOf } from "../scene/plugin.ts";
import { Animator } from "./animator.ts";
import { Animated, Playing } from "./components.ts";
import { Rig } from "./rig.ts";

const Animators = defineResource<{ byRoot: Map<Entity, Animator>; rigs: WeakMap<Model, Rig> }>("Animators");

/** The animations of the model whose root `spawnModel` returned: `animatorOf(world, fox).play("Run", { fade: 0.2 })`. */
export function animatorOf(world: World, root: Entity): Animator {
  const { byRoot, rigs } = world.resource(Animators);
  return byRoot.getOrInsertComputed(root, () => {
    const spawned = spawnedModel(world, root);
    const rig = rigs.getOrInsertComputed(spawned.model, (model) => new Rig(world, model));
    return new Animator(world, root, spawned, rig);
  });
}

/** Advances animations in each tick, after `fixedUpdate`. A game's own `postFixedUpdate` systems see the new pose. */
export function animationPlugin(): Plugin {
  return {
    name: "animation",
    async build(app) {
      const { byRoot, rigs } = app.world.provide(Animators, { byRoot: new Map(), rigs: new WeakMap<Model, Rig>() });
      app.world.observe(Animated, {
        remove(root) {
          byRoot.get(root)?.end();
          byRoot.delete(root);
        },
      });
      const advance = ({ world, time }: SystemContext): void => {
        for (const root of world.having(Playing)) byRoot.get(root)?.advance(time.delta);
      };
      app.addSystems(defineSystem("animation.advance", "postFixedUpdate", advance));
      if (!app.settings.live) return;
      const { clipFollower } = await import("./clip-follower.ts");
      liveAssetsOf(app.world)?.followers.push(clipFollower(app.world, app.log, byRoot, rigs));
    },
  };
}
