import type { Model } from "../assets/model.ts";
import type { Entity } from "../ecs/entity.ts";
import type { Addable, World } from "../ecs/world.ts";
import { MeshInstance, Parent, Static, Transform } from "./components.ts";
import { childrenOf } from "./transforms.ts";

/** Spawns a model's nodes under a new root, which gets `components` and is returned. `Static` applies to all of them. */
export function spawnModel(world: World, model: Model, ...components: Addable[]): Entity {
  const root = world.spawn(Transform, ...components);
  const shared = world.has(root, Static) ? [Static] : [];
  const entities: Entity[] = [];
  for (const { parent, position, rotation, scale, parts } of model.nodes) {
    const node = world.spawn(
      Transform({ position, rotation, scale }),
      Parent({ entity: entities[parent] ?? root }),
      ...shared,
    );
    entities.push(node);
    if (parts.length === 1) world.add(node, MeshInstance(parts[0]));
    else for (const part of parts) world.spawn(MeshInstance(part), Parent({ entity: node }), ...shared);
  }
  return root;
}

/** Sets the `tint` of an entity and of all below it, as for a hit flash. Without a fourth number, alpha is 1. */
export function tintModel(world: World, root: Entity, color: ArrayLike<number>): void {
  if (world.has(root, MeshInstance))
    world.set(root, MeshInstance, { tint: [color[0], color[1], color[2], color[3] ?? 1] });
  for (const child of childrenOf(world, root)) tintModel(world, child, color);
}
