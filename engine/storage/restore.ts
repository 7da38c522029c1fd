import type { Component } from "../ecs/component.ts";
import { checkValues } from "../ecs/component.ts";
import { type Entity, NO_ENTITY } from "../ecs/entity.ts";
import type { Field } from "../ecs/fields.ts";
import type { World } from "../ecs/world.ts";
import { Static } from "../scene/components.ts";
import { InModel, spawnedModel, spawnModel } from "../scene/models.ts";
import { childrenOf } from "../scene/transforms.ts";
import type { LoadedAssets, NodeKeys } from "./asset-references.ts";
import { decodeNumber, type SavedEntity, type SavedWorld } from "./save-format.ts";

/** All that it takes to bring a save back. */
export interface Restoration {
  saved: SavedWorld;
  components: readonly Component[];
  assets: LoadedAssets;
  nodeKeys: NodeKeys;
  warn(problem: string): void;
}

/** Spawns a save's entities: all of them, or after an error none. */
export function restoreWorld(world: World, { saved, components, assets, nodeKeys, warn }: Restoration): Entity[] {
  /** By their places in the save. A node that its model no longer has leaves a gap. */
  const entities: (Entity | undefined)[] = [];

  function spawn({ model, components }: SavedEntity): Entity {
    if (model === undefined) return world.spawn();
    return spawnModel(world, assets.models[model], ...(Static.name in components ? [Static] : []));
  }

  function nodeOf(root: Entity, key: string): Entity | undefined {
    const { model, nodes } = spawnedModel(world, root);
    const entity = nodes[nodeKeys.indexOf(model, key)];
    if (entity === undefined) warn(`${model.path} no longer has the node "${key}"`);
    return entity;
  }

  function find({ root, node, part }: NonNullable<SavedEntity["inModel"]>): Entity | undefined {
    const entity = nodeOf(entities[root] as Entity, node);
    if (entity === undefined || part === 0) return entity;
    return childrenOf(world, entity).find((child) => world.store(InModel).part[child] === part);
  }

  /** Undefined, which leaves the default, where the field no longer holds that kind of value. */
  function decode({ refersTo, width, initial }: Field, value: unknown): unknown {
    if (refersTo) {
      if (value === null) return 0;
      if (typeof value !== "number") return undefined;
      if (refersTo !== "entityId" && refersTo !== "entityRef") return assets.handle(refersTo, value);
      const entity = entities[value] ?? NO_ENTITY;
      return refersTo === "entityRef" && entity !== NO_ENTITY ? world.ref(entity) : entity;
    }
    if (typeof initial === "boolean") return typeof value === "boolean" ? value : undefined;
    if (width === 1) return decodeNumber(value);
    const numbers = Array.isArray(value) ? value.map(decodeNumber) : [];
    return numbers.length === width && !numbers.includes(undefined) ? numbers : undefined;
  }

  function fill(entity: Entity, record: SavedEntity): void {
    for (const component of components) {
      if (!Object.hasOwn(record.components, component.name)) continue;
      const values: Record<string, unknown> = {};
      for (const [name, value] of Object.entries(record.components[component.name])) {
        if (!Object.hasOwn(component.schema, name)) continue;
        const field = component.schema[name];
        values[name] = decode(field, value);
        if (values[name] !== undefined) continue;
        const asset = field.refersTo && saved.assets[value as number];
        const cause = asset ? `there is no ${field.refersTo} ${JSON.stringify(asset)}` : "its type has changed";
        warn(`${component.name}.${name} has its default, as ${cause}`);
      }
      // A NaN that was written straight to a store must not cost the player the save.
      checkValues(component, values, true);
      world.add(entity, { component, data: values });
    }
  }

  try {
    // Every entity is there before any gets its components, so that references can point both ways.
    for (const record of saved.entities) entities.push(record.inModel ? undefined : spawn(record));
    for (const [index, { inModel }] of saved.entities.entries()) if (inModel) entities[index] = find(inModel);
    for (const [index, entity] of entities.entries()) if (entity) fill(entity, saved.entities[index]);
    for (const [index, { despawned = [] }] of saved.entities.entries())
      for (const key of despawned) world.despawn(nodeOf(entities[index] as Entity, key) ?? NO_ENTITY);
  } catch (error) {
    for (const entity of entities) world.despawn(entity ?? NO_ENTITY);
    throw error;
  } finally {
    world.flush();
  }
  return entities.filter((entity) => entity !== undefined);
}
