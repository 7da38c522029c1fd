// Spherical interpolation of the quaternions in flat arrays. Keys do not change, so their angles are worked out once.

/** An arc of 0 could not carry a sign. */
const SHORTEST_ARC = 1e-9;

/** Half the angle between two rotations, from 0 to π/2. It is negative where the short way leads to the negative of `b`. */
export function arcBetween(a: Float32Array, atA: number, b: Float32Array, atB: number): number {
  const dot = a[atA] * b[atB] + a[atA + 1] * b[atB + 1] + a[atA + 2] * b[atB + 2] + a[atA + 3] * b[atB + 3];
  const arc = Math.max(Math.acos(Math.min(Math.abs(dot), 1)), SHORTEST_ARC);
  return dot < 0 ? -arc : arc;
}

/** Writes the rotation that is the share `t` of the way along the `arc` from `a` to `b`. */
export function slerp(
  out: Float32Array,
  at: number,
  a: Float32Array,
  atA: number,
  b: Float32Array,
  atB: number,
  arc: number,
  t: number,
): void {
  const scale = 1 / sinc(arc);
  const ofA = (1 - t) * sinc((1 - t) * arc) * scale;
  const ofB = (arc < 0 ? -t : t) * sinc(t * arc) * scale;
  out[at] = ofA * a[atA] + ofB * b[atB];
  out[at + 1] = ofA * a[atA + 1] + ofB * b[atB + 1];
  out[at + 2] = ofA * a[atA + 2] + ofB * b[atB + 2];
  out[at + 3] = ofA * a[atA + 3] + ofB * b[atB + 3];
}

/** sin(x) / x by its Taylor series. Up to π/2 that is as exact as a 32-bit float, and far quicker than `Math.sin`. */
function sinc(x: number): number {
  const s = x * x;
  return 1 + s * (-1 / 6 + s * (1 / 120 + s * (-1 / 5040 + s * (1 / 362880 - s * (1 / 39916800)))));
}
