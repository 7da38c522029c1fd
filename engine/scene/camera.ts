import { mat4, vec3 } from "gl-matrix";
import { BunsenError } from "../base/errors.ts";
import { orthographic, perspective } from "../base/projection.ts";
import type { Entity } from "../ecs/entity.ts";
import type { Vec3 } from "../ecs/fields.ts";
import type { World } from "../ecs/world.ts";
import { Camera } from "./components.ts";
import { Display } from "./display.ts";
import { SceneGraph } from "./scene-graph.ts";

/** A half-line in the world. `direction` has length 1. */
export interface Ray {
  origin: Vec3;
  direction: Vec3;
}

export function projectionOf(world: World, camera: Entity, aspect: number, out: mat4): mat4 {
  const { fov, height, near, far } = world.get(camera, Camera);
  if (height > 0 && far > near && far < Infinity) return orthographic(out, height, aspect, near, far);
  if (height === 0 && fov > 0 && fov < 180 && near > 0 && far > near)
    return perspective(out, (fov * Math.PI) / 180, aspect, near, far);
  throw new BunsenError(`A camera cannot see with fov ${fov}, height ${height}, near ${near} and far ${far}.`);
}

/** Where a camera is and how it is turned. Under a scaled parent it is placed by that, but does not see a scaled world. */
export function placementOf(world: World, camera: Entity, blend?: number): mat4 {
  const matrix = world.resource(SceneGraph).worldMatrix(mat4.create(), camera, blend);
  const back = vec3.normalize([0, 0, 0], [matrix[8], matrix[9], matrix[10]]);
  const right = vec3.cross([0, 0, 0], [matrix[4], matrix[5], matrix[6]], back);
  const up = vec3.cross([0, 0, 0], back, vec3.normalize(right, right));
  for (const [column, axis] of [right, up, back].entries()) (matrix as Float32Array).set(axis, column * 4);
  return matrix;
}

/** The pixels of a picture that a camera draws. Edges are rounded, so that viewports which meet leave no gap. */
export function viewportOf(
  world: World,
  camera: Entity,
  picture: { width: number; height: number },
): { x: number; y: number; width: number; height: number } {
  const [left, top, across, down] = world.get(camera, Camera).viewport;
  const edge = (share: number, pixels: number): number => Math.round(Math.min(Math.max(share, 0), 1) * pixels);
  const [x, y] = [edge(left, picture.width), edge(top, picture.height)];
  return { x, y, width: edge(left + across, picture.width) - x, height: edge(top + down, picture.height) - y };
}

/** The ray from a camera through a point of the screen, in pixels from the top left. */
export function screenRay(world: World, camera: Entity, point: { x: number; y: number }): Ray {
  const { x, y, width, height } = viewportOf(world, camera, world.resource(Display).size);
  const projection = projectionOf(world, camera, width / height || 1, mat4.create());
  const toWorld = placementOf(world, camera);
  mat4.multiply(toWorld, toWorld, mat4.invert(projection, projection) as mat4);
  const at = (depth: number): Vec3 =>
    vec3.transformMat4(
      [0, 0, 0],
      [(2 * (point.x - x)) / width - 1 || 0, 1 - (2 * (point.y - y)) / height || 0, depth],
      toWorld,
    ) as Vec3;
  const origin = at(1);
  const direction = at(0.01);
  return { origin, direction: vec3.normalize(direction, vec3.subtract(direction, direction, origin)) as Vec3 };
}
