import type { ReadonlyMat4 } from "gl-matrix";

/** An axis-aligned box. */
export interface Bounds {
  /** The corner with the least X, Y and Z. */
  min: [number, number, number];
  /** The corner with the greatest X, Y and Z. */
  max: [number, number, number];
}

/** The box around points given as x, y, z, x, y, z… With no points, it is the origin. */
export function boundsOf(points: ArrayLike<number>): Bounds {
  const bounds: Bounds = { min: [0, 0, 0], max: [0, 0, 0] };
  for (let axis = 0; axis < 3 && points.length > 0; axis++) {
    let min = Infinity;
    let max = -Infinity;
    for (let at = axis; at < points.length; at += 3) {
      min = Math.min(min, points[at]);
      max = Math.max(max, points[at]);
    }
    bounds.min[axis] = min;
    bounds.max[axis] = max;
  }
  return bounds;
}

/** The box around all of `boxes`. */
export function unionOf(boxes: readonly Bounds[]): Bounds {
  return boundsOf(boxes.flatMap(({ min, max }) => [...min, ...max]));
}

/** The box around a box that an affine matrix has moved. */
export function transformBounds({ min, max }: Bounds, matrix: ReadonlyMat4): Bounds {
  const corner = (pick: (a: number, b: number) => number) =>
    [0, 1, 2].map((row) =>
      min.reduce(
        (sum, low, column) => {
          const factor = matrix[column * 4 + row];
          return sum + pick(factor * low, factor * max[column]);
        },
        matrix[12 + row],
      ),
    ) as Bounds["min"];
  return { min: corner(Math.min), max: corner(Math.max) };
}
