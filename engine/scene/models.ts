import { Assets } from "../assets/assets.ts";
import type { Model, ModelLight, ModelPart } from "../assets/model.ts";
import { BunsenError } from "../base/errors.ts";
import { defineComponent } from "../ecs/component.ts";
import { type Entity, NO_ENTITY } from "../ecs/entity.ts";
import { i32, u32 } from "../ecs/fields.ts";
import { defineResource } from "../ecs/resource.ts";
import type { Addable, World } from "../ecs/world.ts";
import {
  Camera,
  DirectionalLight,
  MeshInstance,
  Parent,
  PointLight,
  SpotLight,
  Static,
  Transform,
} from "./components.ts";
import { Deformations, type Skin } from "./deformations.ts";
import { childrenOf } from "./transforms.ts";

/** What `spawnModel` made. The lists follow `model.nodes`. */
export interface SpawnedModel {
  readonly model: Model;
  /** `NO_ENTITY` for one that has been despawned, as its id may be another's by now. */
  readonly nodes: Entity[];
  readonly weights: (Float32Array | undefined)[];
}

const ROOT = -1;
/** On all that `spawnModel` makes. A node with several meshes has a child for each, with a `part` from 1 up. */
export const InModel = defineComponent("InModel", { root: u32<Entity>(), node: i32(ROOT), part: u32() });
const SpawnedModels = defineResource<{ byRoot?: Map<Entity, SpawnedModel> }>("SpawnedModels", () => ({}));

/**
 * Spawns a model's nodes under a new root, which gets `components` and is returned. `Static` applies to all of them.
 * The model's lights shine, and its cameras are not `active`.
 */
export function spawnModel(world: World, model: Model, ...components: Addable[]): Entity {
  if (model instanceof Promise) throw new BunsenError("spawnModel was given a model that is still loading: await it.");
  const root = world.spawn(Transform, ...components);
  const shared = world.has(root, Static) ? [Static] : [];
  const spawnUnder = (entity: Entity, ...own: Addable[]): Entity => world.spawn(...own, Parent({ entity }), ...shared);
  const nodes: Entity[] = [];
  const weights = model.nodes.map((node) => node.weights && Float32Array.from(node.weights));
  world.add(root, InModel({ root }));
  spawnedModels(world).set(root, { model, nodes, weights });

  for (const [index, { parent, position, rotation, scale, camera, light }] of model.nodes.entries()) {
    const transform = Transform({ position, rotation, scale });
    const entity = spawnUnder(nodes[parent] ?? root, transform, InModel({ root, node: index }));
    nodes.push(entity);
    if (camera) world.add(entity, Camera({ ...camera, active: false }));
    if (light) world.add(entity, lightComponent(light));
  }

  // A joint may come after the mesh that it moves, so meshes wait until every node is there.
  const skins = model.skins?.map((skin) => ({ ...skin, joints: skin.joints.map((node) => nodes[node]) }));
  for (const [index, { parts, instances, skin }] of model.nodes.entries()) {
    const draw = (entity: Entity, part: ModelPart): void => {
      world.add(entity, MeshInstance(part));
      deform(world, entity, part, skin === undefined ? undefined : skins[skin], weights[index]);
    };
    if (parts.length === 1 && !instances) draw(nodes[index], parts[0]);
    else {
      let count = 0;
      for (const place of instances ?? [{}])
        for (const part of parts)
          draw(spawnUnder(nodes[index], Transform(place), InModel({ root, node: index, part: ++count })), part);
    }
  }
  return root;
}

/** The entity of a model's first node with this name. Make it the `Parent` of a sword, and the sword follows the hand. */
export function findNode(world: World, root: Entity, name: string): Entity {
  const { model, nodes } = spawnedModel(world, root);
  const entity = nodes[indexByName(model, "node", model.nodes, name)];
  if (!world.exists(entity)) throw new BunsenError(`The node "${name}" of ${model.path} has been despawned.`);
  return entity;
}

/** Sets the `tint` of an entity and of all below it, as for a hit flash. Without a fourth number, alpha is 1. */
export function tintModel(world: World, root: Entity, color: ArrayLike<number>): void {
  if (world.has(root, MeshInstance))
    world.set(root, MeshInstance, { tint: [color[0], color[1], color[2], color[3] ?? 1] });
  for (const child of childrenOf(world, root)) tintModel(world, child, color);
}

export function spawnedModel(world: World, root: Entity): SpawnedModel {
  const spawned = spawnedModels(world).get(root);
  if (!spawned)
    throw new BunsenError(`Entity ${root} is not the root of a model. Use the one that spawnModel returns.`);
  return spawned;
}

const MOST_NAMES_LISTED = 100;

/** Where in one of a model's lists a name is. The error for one that is missing lists those there are. */
export function indexByName({ path }: Model, kind: string, list: readonly { name: string }[], name: string): number {
  const index = list.findIndex((each) => each.name === name);
  if (index >= 0) return index;
  const names = list.slice(0, MOST_NAMES_LISTED).map((each, at) => (each.name ? `"${each.name}"` : `${at} (unnamed)`));
  if (list.length > names.length) names.push(`and ${list.length - names.length} more`);
  throw new BunsenError(`${path} has no ${kind} "${name}". It has ${names.join(", ") || "none"}.`);
}

/** By their roots. */
export function spawnedModels(world: World): Map<Entity, SpawnedModel> {
  const resource = world.resource(SpawnedModels);
  if (resource.byRoot) return resource.byRoot;
  const byRoot = new Map<Entity, SpawnedModel>();
  const { root, node } = world.store(InModel);
  world.observe(InModel, {
    remove(entity) {
      const nodes = byRoot.get(root[entity])?.nodes;
      if (node[entity] === ROOT) byRoot.delete(entity);
      else if (nodes?.[node[entity]] === entity) nodes[node[entity]] = NO_ENTITY;
    },
  });
  resource.byRoot = byRoot;
  return byRoot;
}

/** Gives an entity whichever of the two its part's mesh can use. */
export function deform(world: World, entity: Entity, part: ModelPart, skin?: Skin, weights?: Float32Array): void {
  if (!skin && !weights) return;
  const { joints, morphTargets } = world.resource(Assets).mesh(part.mesh);
  if (skin && joints) world.resource(Deformations).setSkin(entity, skin);
  if (weights && morphTargets?.length) world.resource(Deformations).setMorphWeights(entity, weights);
}

export function lightComponent({ type, color, intensity, range, innerAngle, outerAngle }: ModelLight): Addable {
  if (type === "directional") return DirectionalLight({ color, intensity });
  if (type === "point") return PointLight({ color, intensity, range });
  return SpotLight({ color, intensity, range, innerAngle, outerAngle });
}
