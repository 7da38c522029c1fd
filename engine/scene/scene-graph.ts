import { mat4, quat, vec3 } from "gl-matrix";
import { type Entity, NO_ENTITY } from "../ecs/entity.ts";
import type { World } from "../ecs/world.ts";
import { Motion } from "./changes/motion.ts";
import { Pages } from "./changes/pages.ts";
import { Transform } from "./components.ts";
import { Hierarchy } from "./hierarchy.ts";

/** What the engine keeps beside the transforms: their tree, their last tick, and where they have changed. */
export class SceneGraph {
  readonly pages: Pages;
  readonly hierarchy: Hierarchy;
  readonly position: Motion;
  readonly rotation: Motion;
  readonly scale: Motion;
  /** The pages that may have changed between the last frame and the one being drawn. */
  readonly suspectPages: readonly number[];
  readonly #snapping: Entity[] = [];
  readonly #local = { position: vec3.create(), rotation: quat.create(), scale: vec3.create(), matrix: mat4.create() };

  constructor(private readonly world: World) {
    const { position, rotation, scale } = world.fields(Transform);
    this.position = new Motion(position, world.maxEntities);
    this.rotation = new Motion(rotation, world.maxEntities);
    this.scale = new Motion(scale, world.maxEntities);
    this.pages = new Pages(world);
    this.suspectPages = this.pages.suspects;
    this.hierarchy = new Hierarchy(world, (entity) => this.snap(entity));
    world.observe(Transform, { add: (entity) => this.snap(entity) });
  }

  /** Whatever has happened to the entity's transform in this tick shows at once. */
  snap(entity: Entity): void {
    this.pages.touch(entity);
    this.#snapping.push(entity);
  }

  /** What was spawned before a tick starts its first journey from where it was put. */
  beforeTick(): void {
    if (this.#snapping.length > 0) this.#catchUp(this.pages.watched);
  }

  afterTick(): void {
    const { watched } = this.pages;
    this.position.afterTick(watched);
    this.rotation.afterTick(watched);
    this.scale.afterTick(watched);
    this.#applySnaps();
  }

  beforeDrawing(): void {
    this.pages.beginDrawing();
    this.#catchUp(this.suspectPages);
  }

  /** From the stores as they are now, or, given a `blend`, as the frame draws it. `compose.comp` does the same. */
  worldMatrix(out: mat4, entity: Entity, blend?: number): mat4 {
    const { position, rotation, scale, matrix } = this.#local;
    const fields = this.world.fields(Transform);
    mat4.identity(out);
    for (let link = entity; link !== NO_ENTITY; link = this.hierarchy.parents.words[link]) {
      sample(position, link, fields.position.values, this.position, blend);
      sample(rotation, link, fields.rotation.values, this.rotation, blend);
      sample(scale, link, fields.scale.values, this.scale, blend);
      mat4.multiply(
        out,
        mat4.fromRotationTranslationScale(matrix, quat.normalize(rotation, rotation), position, scale),
        out,
      );
    }
    return out;
  }

  #catchUp(pages: readonly number[]): void {
    this.position.catchUp(pages);
    this.rotation.catchUp(pages);
    this.scale.catchUp(pages);
    this.#applySnaps();
  }

  #applySnaps(): void {
    const snapping = this.#snapping;
    if (snapping.length === 0) return;
    for (let index = 0; index < snapping.length; index++) {
      this.position.snap(snapping[index]);
      this.rotation.snap(snapping[index]);
      this.scale.snap(snapping[index]);
    }
    snapping.length = 0;
  }
}

function sample(
  out: vec3 | quat,
  entity: Entity,
  store: Float32Array,
  motion: Motion,
  blend: number | undefined,
): void {
  const { width } = motion.current;
  const start = entity * width;
  const from = blend === undefined ? store : motion.previous.floats;
  const to = blend === undefined ? store : motion.current.floats;
  // A quaternion and its negative are one rotation. The nearer of the two gives the short way round.
  let dot = 0;
  for (let index = start; width === 4 && index < start + width; index++) dot += from[index] * to[index];
  const t = blend ?? 1;
  for (let axis = 0; axis < width; axis++)
    out[axis] = from[start + axis] * (dot < 0 ? t - 1 : 1 - t) + to[start + axis] * t;
}
