import { mat4, type ReadonlyVec3, vec3, vec4 } from "gl-matrix";
import { BunsenError } from "../base/errors.ts";
import { orthographic, perspective } from "../base/projection.ts";
import type { Entity } from "../ecs/entity.ts";
import type { Vec3 } from "../ecs/fields.ts";
import type { World } from "../ecs/world.ts";
import { Camera } from "./components.ts";
import { Display } from "./display.ts";
import { SceneGraph } from "./scene-graph.ts";
import { PixelCamera } from "./sprites/sprite-components.ts";

/** A half-line in the world. `direction` has length 1. */
export interface Ray {
  /** Where it starts. */
  origin: Vec3;
  /** Of length 1. */
  direction: Vec3;
}

/** Added before rounding down to a pixel. It is over a half, since things often lie exactly between two pixels. */
export const SNAP_BIAS = 0.52;

/** Where each axis starts in a matrix. */
const [RIGHT, UP, BACK] = [0, 4, 8];

type Size = { width: number; height: number };

/** The pixels for each unit that a `PixelCamera` draws in a viewport of this size. */
function pixelZoom(world: World, camera: Entity, area: Size): number {
  const { width, height, zoom } = world.store(PixelCamera);
  const fitting = Math.floor(
    Math.min(area.width / Math.max(width[camera], 1), area.height / Math.max(height[camera], 1)),
  );
  return zoom[camera] || Math.max(fitting, 1);
}

export function projectionOf(world: World, camera: Entity, area: Size, out: mat4): mat4 {
  const lens = world.store(Camera);
  const fov = lens.fov[camera];
  const height = lens.height[camera];
  const near = lens.near[camera];
  const far = lens.far[camera];
  const aspect = area.width / area.height || 1;
  // It sees behind itself too, so that it can share Z = 0 with its sprites.
  if (world.has(camera, PixelCamera) && far > 0 && far < Infinity)
    return orthographic(out, (area.height || 1) / pixelZoom(world, camera, area), aspect, -far, far);
  if (height > 0 && far > near && far < Infinity) return orthographic(out, height, aspect, near, far);
  if (height === 0 && fov > 0 && fov < 180 && near > 0 && far > near)
    return perspective(out, (fov * Math.PI) / 180, aspect, near, far);
  throw new BunsenError(`A camera cannot see with fov ${fov}, height ${height}, near ${near} and far ${far}.`);
}

/**
 * Where a camera is and how it is turned. Under a scaled parent it is placed by that, but does not see a scaled world.
 * A pixel camera moves to where whole units fall on the corners of pixels.
 */
export function placementOf(world: World, camera: Entity, area: Size, blend?: number, out: mat4 = mat4.create()): mat4 {
  world.resource(SceneGraph).worldMatrix(out, camera, blend);
  normalizeColumn(out, BACK);
  crossColumns(out, RIGHT, UP, BACK);
  normalizeColumn(out, RIGHT);
  crossColumns(out, UP, BACK, RIGHT);
  if (!world.has(camera, PixelCamera)) return out;
  const zoom = pixelZoom(world, camera, area);
  out[12] = snap(out[12], zoom, area.width);
  out[13] = snap(out[13], zoom, area.height);
  return out;
}

function snap(units: number, zoom: number, pixels: number): number {
  return (Math.floor(units * zoom + SNAP_BIAS) + (pixels % 2) / 2) / zoom;
}

function normalizeColumn(matrix: mat4, at: number): void {
  const length = Math.sqrt(matrix[at] ** 2 + matrix[at + 1] ** 2 + matrix[at + 2] ** 2) || 1;
  for (let axis = 0; axis < 3; axis++) matrix[at + axis] /= length;
}

function crossColumns(matrix: mat4, into: number, a: number, b: number): void {
  matrix[into] = matrix[a + 1] * matrix[b + 2] - matrix[a + 2] * matrix[b + 1];
  matrix[into + 1] = matrix[a + 2] * matrix[b] - matrix[a] * matrix[b + 2];
  matrix[into + 2] = matrix[a] * matrix[b + 1] - matrix[a + 1] * matrix[b];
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
  const projection = projectionOf(world, camera, { width, height }, mat4.create());
  const toWorld = placementOf(world, camera, { width, height });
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

/** Where a point of the world is on the screen, in pixels from the top left. Undefined if it is behind the camera. */
export function screenPoint(world: World, camera: Entity, point: ReadonlyVec3): { x: number; y: number } | undefined {
  const { x, y, width, height } = viewportOf(world, camera, world.resource(Display).size);
  const toClip = projectionOf(world, camera, { width, height }, mat4.create());
  const toView = placementOf(world, camera, { width, height });
  mat4.multiply(toClip, toClip, mat4.invert(toView, toView) ?? toView);
  const [across, up, , w] = vec4.transformMat4([0, 0, 0, 0], [point[0], point[1], point[2], 1], toClip);
  return w > 0 ? { x: x + (width * (1 + across / w)) / 2, y: y + (height * (1 - up / w)) / 2 } : undefined;
}
