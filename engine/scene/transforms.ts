// Everyday changes to one entity's Transform. Loops over very many entities are faster on the store itself.
import { mat3, mat4, quat, type ReadonlyVec3, vec3 } from "gl-matrix";
import type { Entity } from "../ecs/entity.ts";
import type { Vec3 } from "../ecs/fields.ts";
import type { World } from "../ecs/world.ts";
import { Transform } from "./components.ts";
import { SceneGraph } from "./scene-graph.ts";

/** In radians. Up to this, three terms of each series are within 1e-10 of the sine and cosine of half the angle. */
const SMALL_TURN = 0.125;

/** Turns an entity about its parent's Y axis, counter-clockwise seen from above. */
export function rotateY(world: World, entity: Entity, radians: number): void {
  const { rotation } = world.store(Transform);
  const at = entity * 4;
  const half = radians / 2;
  const square = half * half;
  // A tick's turn is nearly always small, and Math.sin and Math.cos would be three quarters of the work.
  const small = Math.abs(radians) <= SMALL_TURN;
  const sin = small ? half + half * square * (square * (1 / 120) - 1 / 6) : sinOfHalf(radians);
  const cos = small ? 1 + square * (square * (1 / 24) - 1 / 2) : Math.cos(half);
  const x = rotation[at];
  const y = rotation[at + 1];
  const z = rotation[at + 2];
  const w = rotation[at + 3];
  rotation[at] = cos * x + sin * z;
  rotation[at + 1] = cos * y + sin * w;
  rotation[at + 2] = cos * z - sin * x;
  rotation[at + 3] = cos * w - sin * y;
}

/** NaN is never a small turn, so looking for it here costs the usual call nothing. */
function sinOfHalf(radians: number): number {
  if (!Number.isFinite(radians)) throw new TypeError(`rotateY needs a finite angle in radians, not ${radians}.`);
  return Math.sin(radians / 2);
}

/** The values of a `Transform` at `eye` whose -Z axis points at `target`, as cameras and lights need. */
export function lookAt(
  eye: ReadonlyVec3,
  target: ReadonlyVec3 = [0, 0, 0],
): { position: ReadonlyVec3; rotation: quat } {
  const back = vec3.subtract(vec3.create(), eye, target);
  if (vec3.length(back) === 0) return { position: eye, rotation: quat.create() };
  vec3.normalize(back, back);
  // Straight up or down there is no horizon to keep level, so +X stays to the right.
  const level = Math.hypot(back[0], back[2]);
  const right: Vec3 = level < 1e-6 ? [1, 0, 0] : [back[2] / level, 0, -back[0] / level];
  const up = vec3.cross(vec3.create(), back, right);
  const axes = mat3.fromValues(...right, up[0], up[1], up[2], back[0], back[1], back[2]);
  return { position: eye, rotation: quat.fromMat3(quat.create(), axes) };
}

/** Moves an entity without it being seen to travel there. */
export function teleport(world: World, entity: Entity, position: ReadonlyVec3): void {
  world.set(entity, Transform, { position });
  world.resource(SceneGraph).snap(entity);
}

/** The entity's transform combined with those of all its ancestors. */
export function worldMatrix(world: World, entity: Entity, out: mat4 = mat4.create()): mat4 {
  if (!world.has(entity, Transform)) throw new Error(`Entity ${entity} has no Transform.`);
  return world.resource(SceneGraph).worldMatrix(out, entity);
}

/** The entities whose `Parent` is this one. */
export function childrenOf(world: World, entity: Entity): Entity[] {
  return [...world.resource(SceneGraph).hierarchy.childrenOf(entity)];
}
