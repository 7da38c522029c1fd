import { quat, vec3 } from "gl-matrix";
import { type Entity, NO_ENTITY } from "../ecs/entity.ts";
import type { Vec3, Vec4 } from "../ecs/fields.ts";
import type { World } from "../ecs/world.ts";
import { Transform } from "../scene/components.ts";
import { SceneGraph } from "../scene/scene-graph.ts";

/** A transform with its parts kept apart, since a rigid body cannot be sheared and a scale of 0 has no inverse. */
export class Pose {
  readonly position: Vec3 = [0, 0, 0];
  readonly rotation: Vec4 = [0, 0, 0, 1];
  readonly scale: Vec3 = [1, 1, 1];

  copy({ position, rotation, scale }: Pose): this {
    vec3.copy(this.position, position);
    quat.copy(this.rotation, rotation);
    vec3.copy(this.scale, scale);
    return this;
  }

  /** False if either has a NaN. */
  isAt({ position, rotation }: Pose): boolean {
    return vec3.exactEquals(this.position, position) && quat.exactEquals(this.rotation, rotation);
  }
}

/** Reads poses from the hierarchy of transforms. */
export class Poses {
  /** Indexed by entity. */
  readonly parents: Uint32Array;
  readonly #store;
  readonly #link = new Pose();
  readonly #axis: Vec3 = [0, 0, 0];

  constructor(world: World) {
    this.parents = world.resource(SceneGraph).hierarchy.parents.words;
    this.#store = world.store(Transform);
  }

  local(out: Pose, entity: Entity): Pose {
    const { position, rotation, scale } = this.#store;
    for (let axis = 0; axis < 3; axis++) out.position[axis] = position[entity * 3 + axis];
    for (let axis = 0; axis < 4; axis++) out.rotation[axis] = rotation[entity * 4 + axis];
    for (let axis = 0; axis < 3; axis++) out.scale[axis] = scale[entity * 3 + axis];
    return out;
  }

  /** In the world, or in the space of a body at or above the entity. That space has the world's scale. */
  within(out: Pose, entity: Entity, body: Entity = NO_ENTITY): Pose {
    let inBody = false;
    for (let link = entity; link !== NO_ENTITY; link = this.parents[link]) {
      const { position, rotation } = this.local(link === entity ? out : this.#link, link);
      if (link === body) inBody = true;
      if (inBody) {
        vec3.zero(position);
        quat.identity(rotation);
      } else quat.normalize(rotation, rotation);
      if (link !== entity) this.#place(out, this.#link);
    }
    return out;
  }

  /** Sets the entity's position and rotation so that it is at this pose in the world. It changes `pose`. */
  write(entity: Entity, pose: Pose): void {
    const { position, rotation } = pose;
    if (this.parents[entity] !== NO_ENTITY) {
      const parent = this.within(new Pose(), this.parents[entity]);
      const back = quat.conjugate(parent.rotation, parent.rotation);
      vec3.transformQuat(position, vec3.subtract(position, position, parent.position), back);
      for (let axis = 0; axis < 3; axis++) position[axis] /= parent.scale[axis] || 1;
      mirror(quat.multiply(rotation, back, rotation), parent.scale);
    }
    for (let axis = 0; axis < 3; axis++) this.#store.position[entity * 3 + axis] = position[axis];
    for (let axis = 0; axis < 4; axis++) this.#store.rotation[entity * 4 + axis] = rotation[axis];
  }

  #place({ position, rotation, scale }: Pose, parent: Pose): void {
    const direction = this.#axis;
    for (let axis = 0; axis < 3; axis++) {
      vec3.zero(direction)[axis] = 1;
      vec3.multiply(direction, vec3.transformQuat(direction, direction, rotation), parent.scale);
      scale[axis] *= vec3.length(direction) * signOf(parent.scale[axis]);
    }
    vec3.transformQuat(position, vec3.multiply(position, position, parent.scale), parent.rotation);
    vec3.add(position, position, parent.position);
    quat.multiply(rotation, parent.rotation, mirror(rotation, parent.scale));
  }
}

const signOf = (value: number): number => (value < 0 ? -1 : 1);

/** A rotation as it looks in the mirrors that a negative scale stands for. */
function mirror(rotation: quat, scale: Vec3): quat {
  for (let axis = 0; axis < 3; axis++) rotation[axis] *= signOf(scale[(axis + 1) % 3]) * signOf(scale[(axis + 2) % 3]);
  return rotation;
}
