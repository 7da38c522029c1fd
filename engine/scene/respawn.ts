import type { ModelChange } from "../assets/live/live-model.ts";
import { keysOf } from "../assets/live/matching.ts";
import type { ModelNode, ModelPart, Pose } from "../assets/model.ts";
import { type Entity, type EntityRef, NO_ENTITY } from "../ecs/entity.ts";
import type { World } from "../ecs/world.ts";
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
import { Deformations } from "./deformations.ts";
import { deform, InModel, lightComponent, type SpawnedModel } from "./models.ts";
import { childrenOf } from "./transforms.ts";

/** By key, the entities that the file no longer has and the game still needs. They are taken up again if it regains them. */
export type Leftovers = Map<string, EntityRef>;

/** An entity that draws a part. Without a `place`, it is the node itself. */
interface Drawing {
  part: ModelPart;
  place?: Pose;
}

const LIGHTS = { directional: DirectionalLight, point: PointLight, spot: SpotLight };
const CONTENTS = [MeshInstance, Camera, ...Object.values(LIGHTS)];
const SPAWNED = new Set([...CONTENTS, Transform, Parent, Static, InModel].map(({ name }) => name));
const IN_PLACE: Pose = { position: [0, 0, 0], rotation: [0, 0, 0, 1], scale: [1, 1, 1] };

/** Edits one spawned model to match its file. It writes only what the file has changed, so what the game set stays. */
export class Respawn {
  readonly #oldNodes: Entity[];

  constructor(
    private readonly world: World,
    private readonly root: Entity,
    private readonly spawned: SpawnedModel,
    private readonly change: ModelChange,
    private readonly leftovers: Leftovers,
    private readonly warnings: Set<string>,
  ) {
    this.#oldNodes = spawned.nodes.splice(0);
  }

  run(): void {
    const { model, before, origins } = this.change;
    const { nodes, weights } = this.spawned;
    const [oldKeys, keys] = [keysOf(before.nodes), keysOf(model.nodes)];
    const oldWeights = weights.splice(0);
    for (const [index, node] of model.nodes.entries()) {
      const origin = origins[index];
      nodes.push(this.#placeNode(index, keys[index]));
      const same = Bun.deepEquals(node.weights, before.nodes[origin]?.weights);
      weights.push(same ? oldWeights[origin] : node.weights && Float32Array.from(node.weights));
    }
    for (const [index, entity] of nodes.entries()) if (entity !== NO_ENTITY) this.#drawNode(index, keys[index]);

    const kept = new Set(origins);
    for (const [index, entity] of [...this.#oldNodes.entries()].reverse()) {
      if (kept.has(index) || entity === NO_ENTITY) continue;
      const { name } = before.nodes[index];
      for (const [part, child] of this.#partsUnder(entity)) this.#retire(child, `${part} of ${oldKeys[index]}`, name);
      this.#retire(entity, oldKeys[index], name);
    }
  }

  /** A node that the game has despawned stays away, and so do new nodes under it. */
  #placeNode(index: number, key: string): Entity {
    const { world, root } = this;
    const { model, before, origins } = this.change;
    const node = model.nodes[index];
    const old: ModelNode | undefined = before.nodes[origins[index]];
    const parent = this.spawned.nodes[node.parent] ?? root;
    if (old ? this.#oldNodes[origins[index]] === NO_ENTITY : parent === NO_ENTITY) return NO_ENTITY;
    const entity = old ? this.#oldNodes[origins[index]] : this.#spawn(key);
    world.add(entity, InModel({ root, node: index }));
    if (!old || parent !== (this.#oldNodes[old.parent] ?? root)) world.add(entity, Parent({ entity: parent || root }));
    this.#pose(entity, node, old);

    if (!Bun.deepEquals(node.camera, old?.camera)) {
      if (node.camera) world.add(entity, Camera({ ...node.camera, ...(!old?.camera && { active: false }) }));
      else world.remove(entity, Camera);
    }
    if (!Bun.deepEquals(node.light, old?.light)) {
      if (old?.light && old.light.type !== node.light?.type) world.remove(entity, LIGHTS[old.light.type]);
      if (node.light) world.add(entity, lightComponent(node.light));
    }
    return entity;
  }

  #drawNode(index: number, key: string): void {
    const { world, root, spawned } = this;
    const { model, before, origins } = this.change;
    const [node, entity] = [model.nodes[index], spawned.nodes[index]];
    const [was, now] = [drawingsOf(before.nodes[origins[index]]), drawingsOf(node)];
    const entities = this.#partsUnder(entity).set(0, entity);
    // What the game did to a part that goes passes to one that comes: a tint, above all.
    const sample = entities.values().find((each) => world.has(each, MeshInstance));
    const { tint = [1, 1, 1, 1] } = sample === undefined ? {} : world.get(sample, MeshInstance);

    for (const [number, { part, place }] of now) {
      const old = was.get(number);
      const drawer = entities.get(number) ?? (old ? NO_ENTITY : this.#spawn(`${number} of ${key}`));
      if (old && (drawer === NO_ENTITY || !world.has(drawer, MeshInstance))) continue;
      world.add(drawer, InModel({ root, node: index, part: number }));
      if (place && !old) world.add(drawer, Parent({ entity }));
      if (place) this.#pose(drawer, place, old?.place);
      if (!old) world.add(drawer, MeshInstance({ ...part, tint }));
      for (const field of ["mesh", "material"] as const) {
        if (world.store(MeshInstance)[field][drawer] === old?.part[field])
          world.set(drawer, MeshInstance, { [field]: part[field] });
      }
      world.resource(Deformations).clear(drawer);
      const skin = node.skin === undefined ? undefined : model.skins[node.skin];
      const joints = skin?.joints.map((joint) => spawned.nodes[joint] || drawer) ?? [];
      deform(world, drawer, part, skin && { ...skin, joints }, spawned.weights[index]);
    }
    for (const [number, drawer] of entities) {
      if (now.has(number) || !was.has(number)) continue;
      if (number === 0) world.remove(drawer, MeshInstance);
      else this.#retire(drawer, `${number} of ${key}`, node.name);
    }
  }

  #pose(entity: Entity, pose: Pose, old: Pose | undefined): void {
    for (const field of ["position", "rotation", "scale"] as const)
      if (!Bun.deepEquals(pose[field], old?.[field])) this.world.set(entity, Transform, { [field]: pose[field] });
  }

  #partsUnder(entity: Entity): Map<number, Entity> {
    const { world } = this;
    const { root, part } = world.store(InModel);
    const own = (child: Entity): boolean => world.has(child, InModel) && root[child] === this.root && part[child] > 0;
    return new Map(
      childrenOf(world, entity)
        .filter(own)
        .map((child) => [part[child], child]),
    );
  }

  #spawn(key: string): Entity {
    const { world, leftovers } = this;
    const left = leftovers.get(key);
    leftovers.delete(key);
    const entity = left === undefined ? undefined : world.resolve(left);
    return entity ?? world.spawn(Transform, ...(world.has(this.root, Static) ? [Static] : []));
  }

  #retire(entity: Entity, key: string, name: string): void {
    const { world } = this;
    const needed =
      childrenOf(world, entity).some((child) => world.exists(child)) ||
      world.components().some((component) => !SPAWNED.has(component.name) && world.has(entity, component));
    if (needed) {
      for (const component of [...CONTENTS, InModel]) world.remove(entity, component);
      this.leftovers.set(key, world.ref(entity));
      this.warnings.add(
        `an entity of the node "${name}" is gone from the file, but stays for what the game put on it.`,
      );
    } else world.despawn(entity);
  }
}

/** By the numbers that `spawnModel` gives them. */
function drawingsOf({ parts = [], instances }: Partial<ModelNode> = {}): Map<number, Drawing> {
  if (parts.length === 1 && !instances) return new Map([[0, { part: parts[0] }]]);
  const all = (instances ?? [IN_PLACE]).flatMap((place) => parts.map((part) => ({ part, place })));
  return new Map(all.map((drawing, index) => [index + 1, drawing]));
}
