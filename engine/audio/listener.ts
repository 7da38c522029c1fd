import { mat4, type ReadonlyVec3, vec3 } from "gl-matrix";
import { defineComponent } from "../ecs/component.ts";
import type { Entity } from "../ecs/entity.ts";
import type { World } from "../ecs/world.ts";
import type { Gains } from "../platform/mixer.ts";
import { Camera, Transform } from "../scene/components.ts";
import { worldMatrix } from "../scene/transforms.ts";

/** Distances are measured from this entity, in place of the camera. Left and right stay those of the screen. */
export const AudioListener = defineComponent("AudioListener", {}, { requires: [Transform] });

/** What the far ear loses of a sound that is straight to one side. All of it would be harsh in headphones. */
const SEPARATION = 0.8;

/** Works out how a sound at some place is heard. */
export class Ears {
  readonly #position = vec3.create();
  readonly #right = vec3.create();
  /** The axis along which distance does not count, or zero. An orthographic camera's own distance is arbitrary. */
  readonly #ignored = vec3.create();
  readonly #offset = vec3.create();
  readonly #matrix = mat4.create();

  /** With no listener and no camera, they are at the origin, with +X to the right. */
  place(world: World): void {
    const camera = mainCamera(world);
    const listener = world.first(AudioListener);
    const isFlat = listener === undefined && camera !== undefined && world.store(Camera).height[camera] > 0;
    const axes = this.#matrixOf(world, camera ?? listener);
    vec3.normalize(this.#right, vec3.set(this.#right, axes[0], axes[1], axes[2]));
    if (isFlat) vec3.normalize(this.#ignored, vec3.set(this.#ignored, axes[8], axes[9], axes[10]));
    else vec3.zero(this.#ignored);
    mat4.getTranslation(this.#position, this.#matrixOf(world, listener ?? camera));
  }

  /** Scales `gains` for a sound that is at full volume within `near`, and silent from `far`. */
  hear(gains: Gains, position: ReadonlyVec3, near: number, far: number): void {
    const offset = vec3.subtract(this.#offset, position, this.#position);
    vec3.scaleAndAdd(offset, offset, this.#ignored, -vec3.dot(offset, this.#ignored));
    const distance = Math.max(vec3.length(offset), near);
    const gain = (near / distance) * Math.max(1 - (distance - near) / (far - near), 0);
    const side = (SEPARATION * vec3.dot(offset, this.#right)) / distance;
    // A position that is not a number is silent.
    gains.left *= gain * Math.min(1 - side, 1) || 0;
    gains.right *= gain * Math.min(1 + side, 1) || 0;
  }

  #matrixOf(world: World, entity: Entity | undefined): mat4 {
    return entity === undefined ? mat4.identity(this.#matrix) : worldMatrix(world, entity, this.#matrix);
  }
}

/** The first to draw to the screen. */
function mainCamera(world: World): Entity | undefined {
  const { active, target, order } = world.store(Camera);
  let main: Entity | undefined;
  for (const camera of world.query(Camera)) {
    if (active[camera] && !target[camera] && (main === undefined || order[camera] < order[main])) main = camera;
  }
  return main;
}
