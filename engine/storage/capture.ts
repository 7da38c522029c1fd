import { Assets } from "../assets/assets.ts";
import { BunsenError } from "../base/errors.ts";
import { type Component, defineComponent } from "../ecs/component.ts";
import { type Entity, NO_ENTITY } from "../ecs/entity.ts";
import type { Field } from "../ecs/fields.ts";
import type { World } from "../ecs/world.ts";
import { Parent, Transform } from "../scene/components.ts";
import { InModel, spawnedModels } from "../scene/models.ts";
import { childrenOf } from "../scene/transforms.ts";
import { AssetWriter, NodeKeys } from "./asset-references.ts";
import { encodeNumber, type SavedEntity, type SavedWorld } from "./save-format.ts";

/** The entity goes into saves, with all that is below it. */
export const Persistent = defineComponent("Persistent");

/** The persistent entities and these of their components, as plain data. */
export function captureWorld(world: World, components: readonly Component[]): SavedWorld {
  const indices = persistentEntities(world);
  const nodeKeys = new NodeKeys();
  const writer = new AssetWriter(world.resource(Assets), nodeKeys);

  function encode({ refersTo }: Field, value: unknown, label: string): unknown {
    if (typeof value !== "number") return Array.isArray(value) ? value.map(encodeNumber) : value;
    if (!refersTo) return encodeNumber(value);
    if (refersTo === "entityId") return indices.get(value) ?? null;
    if (refersTo === "entityRef") return indices.get(world.resolve(value) ?? NO_ENTITY) ?? null;
    const index = writer.asset(refersTo, value);
    if (index !== undefined) return index;
    throw new BunsenError(
      `Cannot save ${label}: its ${refersTo} has no file and no name. Call assets.setName("${refersTo}", name, handle).`,
    );
  }

  function capture(entity: Entity): SavedEntity {
    const { posed = true, ...origin } = world.has(entity, InModel) ? placeInModel(entity) : {};
    const saved: SavedEntity = { ...origin, components: {} };
    for (const component of components) {
      if (!world.has(entity, component) || (component.name === Transform.name && !posed)) continue;
      const values: Record<string, unknown> = world.get(entity, component);
      for (const [name, field] of Object.entries(component.schema))
        values[name] = encode(field, values[name], `${component.name}.${name}`);
      saved.components[component.name] = values;
    }
    return saved;
  }

  /** A node that is not `posed` stands as its file has it, and is left to follow changes to that. */
  function placeInModel(entity: Entity): Omit<SavedEntity, "components"> & { posed?: boolean } {
    const { root, node, part } = world.get(entity, InModel);
    const [spawned, rootIndex] = [spawnedModels(world).get(root), indices.get(root)];
    if (!spawned || rootIndex === undefined) return {};
    const { model, nodes } = spawned;
    const keys = nodeKeys.of(model);
    if (node < 0) return { model: writer.model(model), despawned: keys.filter((_, at) => !indices.has(nodes[at])) };
    if (nodes[node] !== (part === 0 ? entity : parentOf(world, entity))) return {};
    const pose = world.get(entity, Transform);
    const moved = (["position", "rotation", "scale"] as const).some((name) =>
      model.nodes[node][name].some((value, at) => Math.fround(value) !== pose[name][at]),
    );
    return { inModel: { root: rootIndex, node: keys[node], part }, posed: moved || part > 0 };
  }

  const entities = [...indices.keys()].map(capture);
  return { models: writer.models, assets: writer.assets, entities };
}

/** Each with its place in the save, parents first. */
function persistentEntities(world: World): Map<Entity, number> {
  const indices = new Map<Entity, number>();
  const visit = (entity: Entity): void => {
    if (!world.exists(entity)) return;
    indices.set(entity, indices.size);
    for (const child of childrenOf(world, entity)) visit(child);
  };
  for (const entity of world.query(Persistent)) {
    let root = entity;
    while (parentOf(world, root) !== NO_ENTITY) root = parentOf(world, root);
    if (root === entity) visit(root);
    else if (world.exists(root) && !world.has(root, Persistent))
      throw new BunsenError(`Cannot save entity ${entity} without entity ${root} above it. Make that Persistent too.`);
  }
  return indices;
}

function parentOf(world: World, entity: Entity): Entity {
  return world.has(entity, Parent) ? world.store(Parent).entity[entity] : NO_ENTITY;
}
