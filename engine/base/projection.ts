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
  { row: 0, sign: 1, w: 1 },
  { row: 0, sign: -1, w: 1 },
  { row: 1, sign: 1, w: 1 },
  { row: 1, sign: -1, w: 1 },
  { row: 2, sign: 1, w: 0 },
  { row: 2, sign: -1, w: 1 },
];

/** Six planes as (normal, offset) with unit normals that point inwards. An infinite far plane excludes nothing. */
export function frustumPlanes(out: Float32Array, viewProjection: ReadonlyMat4): Float32Array {
  for (let plane = 0; plane < PLANES.length; plane++) {
    const { row, sign, w } = PLANES[plane];
    const x = sign * viewProjection[row] + w * viewProjection[3];
    const y = sign * viewProjection[4 + row] + w * viewProjection[7];
    const z = sign * viewProjection[8 + row] + w * viewProjection[11];
    const length = Math.sqrt(x * x + y * y + z * z) || 1;
    out[plane * 4] = x / length;
    out[plane * 4 + 1] = y / length;
    out[plane * 4 + 2] = z / length;
    out[plane * 4 + 3] = (sign * viewProjection[12 + row] + w * viewProjection[15]) / length;
  }
  return out;
}
