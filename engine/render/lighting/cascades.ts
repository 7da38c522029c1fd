import { mat4, quat, type ReadonlyVec3, vec3 } from "gl-matrix";
import { orthographic } from "../../base/projection.ts";
import { lookAt } from "../../scene/transforms.ts";
import { aimView, createView, type View } from "../view.ts";

/** The sun's view of one slice of the camera's. */
export interface Cascade {
  view: View;
  /** The camera's depth at which the slice ends. */
  end: number;
  /** The side of a texel, in metres. */
  texel: number;
}

/** Between even slices, at 0, and ones that grow in proportion to their depth, at 1. */
const LOGARITHMIC_SHARE = 0.6;
/** Texels around the slice, for the snapping, the filter and the offset along the normal. */
const BORDER = 4;
/** How far towards the sun casters are looked for, in shadow distances. */
const CASTER_REACH = 4;

/**
 * Each cascade covers the sphere around its slice, whose size does not change as the camera turns, and moves only by whole
 * texels. Between them, these keep the edges of shadows from crawling.
 */
export class Cascades {
  readonly all: readonly Cascade[];
  readonly #toLight: vec3 = [Number.NaN, 0, 0];
  #rotation = quat.create();
  readonly #toSun = quat.create();
  readonly #centre: vec3 = [0, 0, 0];
  readonly #placement = mat4.create();
  readonly #projection = mat4.create();

  /** `size` is the side of each, in texels. */
  constructor(
    count: number,
    private readonly size: number,
  ) {
    this.all = Array.from({ length: count }, () => ({ view: createView(), end: 0, texel: 0 }));
    for (const { view } of this.all) view.pixels.fill(size);
  }

  fit(camera: View, toLight: ReadonlyVec3, distance: number): readonly Cascade[] {
    const { all, size } = this;
    if (!vec3.exactEquals(toLight, this.#toLight)) {
      vec3.copy(this.#toLight, toLight);
      this.#rotation = lookAt(toLight).rotation;
      quat.conjugate(this.#toSun, this.#rotation);
    }
    const spread = Math.hypot(camera.halfSize[0], camera.halfSize[1]);
    for (let index = 0; index < all.length; index++) {
      const near = index === 0 ? camera.near : all[index - 1].end;
      const far = depthAt(camera, distance, (index + 1) / all.length);
      // Equally far from the near corners and the far ones, unless that would be beyond the slice.
      const middle = camera.orthographic ? (near + far) / 2 : Math.min(((near + far) / 2) * (1 + spread ** 2), far);
      const radius = Math.hypot(far - middle, camera.orthographic ? spread : far * spread);
      const texel = (2 * radius) / (size - 2 * BORDER);
      const centre = vec3.scaleAndAdd(this.#centre, camera.eye, camera.forward, middle);
      vec3.transformQuat(centre, centre, this.#toSun);
      for (let axis = 0; axis < 3; axis++) centre[axis] = Math.round(centre[axis] / texel) * texel;
      mat4.fromRotationTranslation(this.#placement, this.#rotation, vec3.transformQuat(centre, centre, this.#rotation));
      const half = (texel * size) / 2;
      const reach = half + CASTER_REACH * distance;
      const cascade = all[index];
      aimView(cascade.view, this.#placement, orthographic(this.#projection, 2 * half, 1, -reach, half), -reach);
      cascade.view.time = camera.time;
      cascade.end = far;
      cascade.texel = texel;
    }
    return all;
  }
}

/** Where the first `share` of the slices end. */
function depthAt(camera: View, distance: number, share: number): number {
  const even = camera.near + (distance - camera.near) * share;
  if (camera.orthographic) return even;
  const start = Math.max(camera.near, distance / 100);
  return even + (start * (distance / start) ** share - even) * LOGARITHMIC_SHARE;
}
