import type { Model } from "../assets/model.ts";
import type { AnyComponent, ComponentData } from "../ecs/component.ts";
import type { Entity } from "../ecs/entity.ts";
import type { Addable, World } from "../ecs/world.ts";
import { Parent, Transform } from "./components.ts";
import { spawnModel } from "./models.ts";

/** A recipe for an entity and its children. */
export interface Prefab {
  /** What it was declared with, in order. */
  readonly parts: readonly PrefabPart[];
  /** Set where it describes a child. */
  readonly childName?: string;
}

/** A component, another prefab, a child, a loaded model, a list of parts, or a function that gives one at each spawn. */
export type PrefabPart = Addable | Prefab | Model | readonly PrefabPart[] | ((world: World) => PrefabPart);

/** Declares a prefab. Later parts override earlier ones field by field, so `definePrefab(Enemy, Health({ max: 9 }))` is a variant. */
export function definePrefab(...parts: PrefabPart[]): Prefab {
  return { parts };
}

/** A child within a prefab. Using its name again, in a variant or a spawn, overrides that child. */
export function child(name: string, ...parts: PrefabPart[]): Prefab {
  if (typeof name !== "string") throw new TypeError('A child needs a name first: child("lamp", PointLight).');
  return { parts, childName: name };
}

/** Spawns a prefab, with any further parts as overrides, and returns its root. */
export function spawnPrefab(world: World, ...parts: PrefabPart[]): Entity {
  // Merged before anything is added, so that observers see only the final values.
  const components = new Map<string, ComponentData>();
  const children = new Map<string, PrefabPart[]>();
  let model: Model | undefined;
  const merge = (component: AnyComponent, data: ComponentData["data"] = {}): void => {
    const given = Object.fromEntries(Object.entries(data).filter(([, value]) => value !== undefined));
    components.set(component.name, { component, data: { ...components.get(component.name)?.data, ...given } });
  };
  const gather = (part: PrefabPart): void => {
    if (Object(part) !== part || part instanceof Promise) throw notAPart(part);
    if ("schema" in part) merge(part);
    else if (typeof part === "function") gather(part(world));
    else if (Symbol.iterator in part) part.forEach(gather);
    else if ("component" in part) merge(part.component, part.data);
    else if ("nodes" in part) model = part;
    else if (!("parts" in part)) throw notAPart(part);
    else if (part.childName === undefined) gather(part.parts);
    else children.getOrInsert(part.childName, []).push(part.parts);
  };
  gather(parts);
  if (children.size > 0) merge(Transform);

  // The transform goes first, for the observers of components that require it.
  const isTransform = ({ component }: ComponentData): number => Number(component.name === Transform.name);
  const own = [...components.values()].sort((a, b) => isTransform(b) - isTransform(a));
  const root = model ? spawnModel(world, model, ...own) : world.spawn(...own);
  try {
    for (const childParts of children.values()) spawnPrefab(world, Parent({ entity: root }), childParts);
  } catch (error) {
    world.despawn(root);
    throw error;
  }
  return root;
}

function notAPart(value: unknown): TypeError {
  const what = value instanceof Promise ? "A promise" : Bun.inspect(value);
  return new TypeError(`${what} cannot be part of a prefab. Use components, prefabs, children and loaded models.`);
}
