// Projections with reversed depth: 1 at the near plane and 0 at the far one, which spreads a float's precision evenly.
import { mat4, type ReadonlyMat4 } from "gl-matrix";

/** `fov` is vertical, in radians. */
export function perspective(out: mat4, fov: number, aspect: number, near: number, far: number): mat4 {
  const f = 1 / Math.tan(fov / 2);
  const depthScale = near / (far - near);
  return mat4.set(out, f / aspect, 0, 0, 0, 0, f, 0, 0, 0, 0, depthScale, -1, 0, 0, near * (1 + depthScale), 0);
}

export function orthographic(out: mat4, height: number, aspect: number, near: number, far: number): mat4 {
  return mat4.orthoZO(out, (-height * aspect) / 2, (height * aspect) / 2, -height / 2, height / 2, far, near);
}

/** For each plane: a row of the matrix, its sign, and whether the w row is added. That is -w ≤ x, y ≤ w and 0 ≤ z ≤ w. */
const PLANES = [
  [0, 1, 1],
  [0, -1, 1],
  [1, 1, 1],
  [1, -1, 1],
  [2, 1, 0],
  [2, -1, 1],
];

/** Six planes as (normal, offset) with unit normals that point inwards. An infinite far plane excludes nothing. */
export function frustumPlanes(out: Float32Array, viewProjection: ReadonlyMat4): Float32Array {
  PLANES.forEach(([row, sign, w], plane) => {
    const term = (column: number): number =>
      sign * viewProjection[column * 4 + row] + w * viewProjection[column * 4 + 3];
    const length = Math.hypot(term(0), term(1), term(2)) || 1;
    for (let column = 0; column < 4; column++) out[plane * 4 + column] = term(column) / length;
  });
  return out;
}
