import type { MeshMode } from "../mesh.ts";
import { GL, type Primitive } from "./schema.ts";

/** What a primitive's mode draws. */
export function meshModeOf(mode: Primitive["mode"]): MeshMode {
  return mode === GL.POINTS ? "points" : mode < GL.TRIANGLES ? "lines" : "triangles";
}

/** At most how many points, lines or triangles `count` indices make. */
export function elementCount(count: number, mode: Primitive["mode"]): number {
  return Math.ceil(count / (mode === GL.TRIANGLES ? 3 : mode === GL.LINES ? 2 : 1));
}

/** From the indices of a strip, a loop or a fan to those of a list. */
export function toList(corners: ArrayLike<number>, mode: Primitive["mode"]): ArrayLike<number> {
  if (mode === GL.LINE_STRIP || mode === GL.LINE_LOOP) {
    const lines = corners.length < 2 ? 0 : corners.length - Number(mode === GL.LINE_STRIP);
    return new Uint32Array(2 * lines).map((_, at) => corners[((at + 1) >> 1) % corners.length]);
  }
  if (mode !== GL.TRIANGLE_STRIP && mode !== GL.TRIANGLE_FAN) return corners;

  const indices = new Uint32Array(Math.max(corners.length - 2, 0) * 3);
  const fan = mode === GL.TRIANGLE_FAN;
  for (let i = 0; i < corners.length - 2; i++) {
    // Every other triangle of a strip is turned over to keep the winding.
    const flip = fan ? 0 : i % 2;
    indices[3 * i] = corners[fan ? 0 : i];
    indices[3 * i + 1] = corners[i + 1 + flip];
    indices[3 * i + 2] = corners[i + 2 - flip];
  }
  return indices;
}
