import { mat4, type ReadonlyMat4, type vec3 } from "gl-matrix";
import { frustumPlanes } from "../base/projection.ts";
import type { Entity } from "../ecs/entity.ts";
import type { SystemContext } from "../ecs/system.ts";
import { placementOf, projectionOf } from "../scene/camera.ts";
import { Camera } from "../scene/components.ts";
import { PixelCamera } from "../scene/sprite-components.ts";

/** The `View` block of `include/view.glsl`. */
export type View = {
  viewProjection: mat4;
  planes: Float32Array;
  eye: vec3;
  right: vec3;
  up: vec3;
  forward: vec3;
  near: number;
  orthographic: boolean;
  pixelExact: boolean;
  halfSize: [number, number];
  pixels: [number, number];
  time: number;
};

/** `placement` only turns and moves. */
export function createView(
  placement: ReadonlyMat4,
  projection: ReadonlyMat4,
  rest: Pick<View, "near" | "pixels" | "time">,
): View {
  const viewProjection = mat4.create();
  mat4.multiply(viewProjection, projection, mat4.invert(viewProjection, placement) ?? viewProjection);
  const column = (index: number, sign: number = 1): vec3 => [
    sign * placement[index * 4],
    sign * placement[index * 4 + 1],
    sign * placement[index * 4 + 2],
  ];
  return {
    viewProjection,
    planes: frustumPlanes(new Float32Array(6 * 4), viewProjection),
    eye: column(3),
    right: column(0),
    up: column(1),
    forward: column(2, -1),
    orthographic: projection[15] === 1,
    pixelExact: false,
    halfSize: [1 / projection[0], 1 / projection[5]],
    ...rest,
  };
}

export function cameraView(
  { world, time }: SystemContext,
  camera: Entity,
  area: { width: number; height: number },
  pixels: [number, number],
): View {
  const placement = placementOf(world, camera, area, time.blend);
  const projection = projectionOf(world, camera, area, mat4.create());
  const pixelExact = world.has(camera, PixelCamera);
  const near = pixelExact ? -world.store(Camera).far[camera] : world.store(Camera).near[camera];
  return { ...createView(placement, projection, { near, pixels, time: time.elapsed }), pixelExact };
}

export function sphereInView({ planes }: View, centre: vec3, radius: number): boolean {
  for (let at = 0; at < planes.length; at += 4) {
    if (planes[at] * centre[0] + planes[at + 1] * centre[1] + planes[at + 2] * centre[2] + planes[at + 3] < -radius)
      return false;
  }
  return true;
}
