import type { MeshHandle } from "../assets/handles.ts";
import type { Follower } from "../assets/live/live-assets.ts";
import type { ModelChange } from "../assets/live/live-model.ts";
import type { Log } from "../base/log.ts";
import type { World } from "../ecs/world.ts";
import { MeshInstance } from "./components.ts";
import { InModel, type SpawnedModel, spawnedModels } from "./models.ts";
import { type Leftovers, Respawn } from "./respawn.ts";

/** Brings entities in line with a model that was reloaded. */
export function modelFollower(world: World, log: Log): Follower {
  const leftovers = new WeakMap<SpawnedModel, Leftovers>();
  return {
    afterModel(change) {
      const warnings = new Set<string>();
      for (const [root, spawned] of spawnedModels(world)) {
        if (spawned.model !== change.model) continue;
        const left = leftovers.getOrInsertComputed(spawned, () => new Map());
        new Respawn(world, root, spawned, change, left, warnings).run();
      }
      world.flush();
      followLooseParts(world, change, warnings);
      for (const warning of warnings) log.warn(`${change.model.path}: ${warning}`);
    },
  };
}

/** Those that the game spawned by hand. Mostly their handles are as they were, and there is nothing to do. */
function followLooseParts(world: World, { moved, dropped }: ModelChange, warnings: Set<string>): void {
  if (moved.length === 0 && dropped.size === 0) return;
  const { mesh, material } = world.store(MeshInstance);
  const moves = Map.groupBy(moved, ([from]) => from.mesh);
  for (const entity of world.query(MeshInstance)) {
    if (world.has(entity, InModel)) continue;
    const handle = mesh[entity] as MeshHandle;
    const [, to] = moves.get(handle)?.find(([from]) => from.material === material[entity]) ?? [];
    if (to) world.set(entity, MeshInstance, to);
    else if (dropped.has(handle))
      warnings.add(`it no longer has mesh ${handle}, so entities that were given it by hand cannot follow.`);
  }
}
