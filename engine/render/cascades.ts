import { mat4, quat, type ReadonlyVec3, vec3 } from "gl-matrix";
import { orthographic } from "../base/projection.ts";
import { lookAt } from "../scene/transforms.ts";
import { createView, type View } from "./view.ts";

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
export function fitCascades(
  camera: View,
  toLight: ReadonlyVec3,
  distance: number,
  count: number,
  size: number,
): Cascade[] {
  const { rotation } = lookAt(toLight);
  const toSun = quat.conjugate(quat.create(), rotation);
  const spread = Math.hypot(...camera.halfSize);
  const depthAt = (index: number): number => {
    const even = camera.near + ((distance - camera.near) * index) / count;
    const start = Math.max(camera.near, distance / 100);
    if (index === 0 || camera.orthographic) return even;
    return even + (start * (distance / start) ** (index / count) - even) * LOGARITHMIC_SHARE;
  };

  return Array.from({ length: count }, (_, index) => {
    const [near, far] = [depthAt(index), depthAt(index + 1)];
    // Equally far from the near corners and the far ones, unless that would be beyond the slice.
    const middle = camera.orthographic ? (near + far) / 2 : Math.min(((near + far) / 2) * (1 + spread ** 2), far);
    const radius = Math.hypot(far - middle, camera.orthographic ? spread : far * spread);
    const texel = (2 * radius) / (size - 2 * BORDER);
    const centre = vec3.scaleAndAdd([0, 0, 0], camera.eye, camera.forward, middle);
    const [x, y, z] = Array.from(
      vec3.transformQuat(centre, centre, toSun),
      (value) => Math.round(value / texel) * texel,
    );
    const half = (texel * size) / 2;
    const placement = mat4.fromRotationTranslation(
      mat4.create(),
      rotation,
      vec3.transformQuat(centre, [x, y, z], rotation),
    );
    const reach = half + CASTER_REACH * distance;
    const projection = orthographic(mat4.create(), 2 * half, 1, -reach, half);
    return {
      view: createView(placement, projection, { near: -reach, pixels: [size, size], time: camera.time }),
      end: far,
      texel,
    };
  });
}
