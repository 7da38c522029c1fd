import { childrenOf, type Entity, MeshInstance, type World } from "bunsen";
import type { ReadonlyVec3 } from "gl-matrix";

/** Multiplies the colours of a model's parts. Above 1, they burn towards white. */
export function tintModel(world: World, root: Entity, color: ReadonlyVec3): void {
  const { tint } = world.store(MeshInstance);
  for (const part of childrenOf(world, root)) if (world.has(part, MeshInstance)) tint.set(color, part * 4);
}
