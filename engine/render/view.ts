import { mat4, type ReadonlyMat4, vec3 } from "gl-matrix";
import { frustumPlanes } from "../base/projection.ts";
import type { Entity } from "../ecs/entity.ts";
import type { SystemContext } from "../ecs/system.ts";
import { placementOf, projectionOf } from "../scene/camera.ts";
import { Camera } from "../scene/components.ts";
import { PixelCamera } from "../scene/sprites/sprite-components.ts";

type Size = { width: number; height: number };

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

/** A view is made once, and aimed anew in each frame. */
export function createView(): View {
  return {
    viewProjection: mat4.create(),
    planes: new Float32Array(6 * 4),
    eye: [0, 0, 0],
    right: [1, 0, 0],
    up: [0, 1, 0],
    forward: [0, 0, -1],
    near: 0,
    orthographic: false,
    pixelExact: false,
    halfSize: [1, 1],
    pixels: [1, 1],
    time: 0,
  };
}

/** `placement` only turns and moves. */
export function aimView(view: View, placement: ReadonlyMat4, projection: ReadonlyMat4, near: number): View {
  const { viewProjection } = view;
  mat4.multiply(viewProjection, projection, mat4.invert(viewProjection, placement) ?? mat4.identity(viewProjection));
  frustumPlanes(view.planes, viewProjection);
  vec3.set(view.right, placement[0], placement[1], placement[2]);
  vec3.set(view.up, placement[4], placement[5], placement[6]);
  vec3.set(view.forward, -placement[8], -placement[9], -placement[10]);
  vec3.set(view.eye, placement[12], placement[13], placement[14]);
  view.near = near;
  view.orthographic = projection[15] === 1;
  view.halfSize[0] = 1 / projection[0];
  view.halfSize[1] = 1 / projection[5];
  return view;
}

/** The view of whichever camera is drawing. */
export class CameraView {
  readonly view: View = createView();
  readonly #placement = mat4.create();
  readonly #projection = mat4.create();

  /** `area` is the part of the picture that it fills, and `size` is what the scene is lit at. */
  follow({ world, time }: SystemContext, camera: Entity, area: Size, size: Size): void {
    const { view } = this;
    const { near, far } = world.store(Camera);
    placementOf(world, camera, area, time.blend, this.#placement);
    projectionOf(world, camera, area, this.#projection);
    view.pixelExact = world.has(camera, PixelCamera);
    view.pixels[0] = size.width;
    view.pixels[1] = size.height;
    view.time = time.elapsed;
    aimView(view, this.#placement, this.#projection, view.pixelExact ? -far[camera] : near[camera]);
  }
}

export function sphereInView({ planes }: View, centre: vec3, radius: number): boolean {
  for (let at = 0; at < planes.length; at += 4) {
    if (planes[at] * centre[0] + planes[at + 1] * centre[1] + planes[at + 2] * centre[2] + planes[at + 3] < -radius)
      return false;
  }
  return true;
}
