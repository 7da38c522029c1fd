import type { Vec3 } from "bunsen";

/** From 0 at `start` to 1 at `end`, easing at both. Either may be the larger. */
export function smoothstep(start: number, end: number, value: number): number {
  const t = Math.min(Math.max((value - start) / (end - start), 0), 1);
  return t * t * (3 - 2 * t);
}

export function mix(from: Vec3, to: Vec3, share: number): Vec3 {
  return from.map((value, index) => value + (to[index] - value) * share) as Vec3;
}

/** Sines differ in their last bits from one system to another, and the files must not. */
export function snap(value: number): number {
  return Math.round(value * 2 ** 14) / 2 ** 14 + 0;
}
