// The rules are played out on a flat floor. A point is [x, z], and a heading is radians from +Z towards +X.
import { type Entity, Transform, type Vec2, type Vec4, type World } from "bunsen";

export const FULL_TURN = 2 * Math.PI;

export function pointOf(world: World, entity: Entity): Vec2 {
  const { position } = world.store(Transform);
  return [position[entity * 3], position[entity * 3 + 2]];
}

export function headingOf([x, z]: Vec2): number {
  return Math.atan2(x, z);
}

export function headingTo(from: Vec2, to: Vec2): number {
  return Math.atan2(to[0] - from[0], to[1] - from[1]);
}

/** The point that lies `distance` along a heading. */
export function pointAlong(heading: number, distance: number, [x, z]: Vec2 = [0, 0]): Vec2 {
  return [x + distance * Math.sin(heading), z + distance * Math.cos(heading)];
}

/** The rotation that turns a model to a heading. */
export function facing(heading: number): Vec4 {
  return [0, Math.sin(heading / 2), 0, Math.cos(heading / 2)];
}

/** The share of a gap to close in one step, so that easing takes the same time at any tick rate. */
export function easing(ratePerSecond: number, seconds: number): number {
  return 1 - Math.exp(-ratePerSecond * seconds);
}
