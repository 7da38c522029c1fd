// Where things stand and where the camera is. Every subject reads these same numbers.

export type Point = [number, number, number];

export const SIZE = { width: 1280, height: 720 };
export const FRAME_SECONDS = 1 / 60;
export const LENS = { fov: 50, near: 0.5, far: 2000 };
export const CUBE_SIDE = 0.6;
export const CUBE_COLOR: Point = [0.8, 0.35, 0.12];
export const ROUGHNESS = 0.6;
export const BACKGROUND: Point = [0.02, 0.025, 0.035];
export const SUN = { from: [20, 30, 10] as Point, intensity: 3 };
/** Like the one cascade of Bunsen's `low` preset. `reach` is for peers that do not fit it to the view. */
export const SHADOW_MAP = { size: 1024, reach: 28 };
export const AMBIENT = { sky: [0.35, 0.4, 0.5] as Point, ground: [0.12, 0.11, 0.1] as Point };

export interface Viewpoint {
  eye: Point;
  target: Point;
}

/** Objects that each turn about Y. */
export interface Placement {
  count: number;
  /** Three numbers each, relative to the parent. */
  positions: Float32Array;
  /** In radians a second. */
  speeds: Float32Array;
}

/** Numbers from 0 to 1, by Lehmer's generator. */
export function seeded(seed: number): () => number {
  const modulus = 2 ** 31 - 1;
  let state = (seed * 2_654_435_761) % modulus;
  return () => {
    state = (state * 48_271) % modulus;
    return state / modulus;
  };
}

/** A square of objects about the origin, row by row, each at a height of its own. */
export function field(count: number, spacing: number = 1, roughness: number = 1): Placement {
  const random = seeded(1);
  const columns = Math.ceil(Math.sqrt(count));
  const middle = (columns - 1) / 2;
  const positions = new Float32Array(count * 3);
  const speeds = new Float32Array(count);
  for (let index = 0; index < count; index++) {
    positions[index * 3] = ((index % columns) - middle) * spacing;
    positions[index * 3 + 1] = random() * roughness;
    positions[index * 3 + 2] = (Math.floor(index / columns) - middle) * spacing;
    speeds[index] = 6 * random() - 3;
  }
  return { count, positions, speeds };
}

export function positionOf({ positions }: Placement, index: number): Point {
  return [positions[index * 3], positions[index * 3 + 1], positions[index * 3 + 2]];
}

/** Looks down at the origin from a slant. */
export function fromAbove(height: number): Viewpoint {
  return { eye: [0, height, 0.5 * height], target: [0, 0, 0] };
}

/** Sees about a sixth of a field whose side is this long. */
export function overPartOf(side: number): Viewpoint {
  return fromAbove(0.26 * side);
}
