import { mat4, quat, vec3 } from "gl-matrix";
import { frustumPlanes } from "../base/projection.ts";
import type { Entity } from "../ecs/entity.ts";
import type { SystemContext } from "../ecs/system.ts";
import { projectionOf } from "../scene/camera.ts";
import { SceneGraph } from "../scene/scene-graph.ts";

/** The `View` block of `include/view.glsl`. */
export type View = {
  viewProjection: mat4;
  planes: Float32Array;
  eye: vec3;
  time: number;
};

export function createView(): View {
  return { viewProjection: mat4.create(), planes: new Float32Array(6 * 4), eye: vec3.create(), time: 0 };
}

export function updateView(view: View, { world, time }: SystemContext, camera: Entity, aspect: number): void {
  const placement = world.resource(SceneGraph).worldMatrix(mat4.create(), camera, time.blend);
  mat4.getTranslation(view.eye, placement);
  // A camera under a scaled parent is placed by it, but does not see a scaled world.
  const rotation = mat4.getRotation(quat.create(), placement);
  mat4.fromRotationTranslation(placement, quat.normalize(rotation, rotation), view.eye);
  projectionOf(world, camera, aspect, view.viewProjection);
  mat4.multiply(view.viewProjection, view.viewProjection, mat4.invert(placement, placement) ?? mat4.create());
  frustumPlanes(view.planes, view.viewProjection);
  view.time = time.elapsed;
}

export function sphereInView({ planes }: View, centre: vec3, radius: number): boolean {
  for (let at = 0; at < planes.length; at += 4) {
    if (planes[at] * centre[0] + planes[at + 1] * centre[1] + planes[at + 2] * centre[2] + planes[at + 3] < -radius)
      return false;
  }
  return true;
}
