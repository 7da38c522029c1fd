// Keyframe interpolation, by Appendix C of the glTF 2.0 specification.
import type { AnimationChannel, ModelNode } from "../assets/model.ts";
import { arcBetween, slerp } from "./slerp.ts";

export const PATHS = ["position", "rotation", "scale", "weights"] as const;

/** Values that differ by less than this count as one. */
const SAME = 1e-3;

/** One property of one node over time. Every instance of a model shares it. */
export class Track {
  readonly node: number;
  /** An index in `PATHS`. */
  readonly path: number;
  /** Numbers the property among all those of the model. */
  readonly slot: number;
  /** The property's value when nothing plays. */
  readonly rest: Float32Array;
  readonly width: number;
  readonly isStep: boolean;
  /** Whether it ends away from where it starts, so that looping it jumps. */
  readonly hasSeam: boolean;
  private readonly isCubic: boolean;
  private readonly isRotation: boolean;
  private readonly times: Float32Array;
  private readonly values: Float32Array;
  /** For a linear rotation, the arc from each key to the next. */
  private readonly arcs: Float32Array | undefined;

  constructor({ node, path, interpolation, times, values }: AnimationChannel, nodes: readonly ModelNode[]) {
    this.node = node;
    this.path = PATHS.indexOf(path);
    this.slot = node * PATHS.length + this.path;
    this.rest = Float32Array.from(nodes[node][path] ?? []);
    this.width = this.rest.length;
    this.isStep = interpolation === "step";
    this.isCubic = interpolation === "cubic";
    this.isRotation = path === "rotation";
    this.times = times;
    this.values = values;
    this.hasSeam = this.differs(0, times.length - 1);
    this.arcs =
      this.isRotation && interpolation === "linear"
        ? times.subarray(1).map((_, key) => arcBetween(values, key * 4, values, key * 4 + 4))
        : undefined;
  }

  /** Writes the value that is the share `t` of the way from a key to the next, to `out` from index `at`. */
  sample(key: number, t: number, out: Float32Array, at: number): void {
    const { values, width, arcs } = this;
    const from = this.#valueOf(key);
    if (t === 0 || this.isStep) for (let index = 0; index < width; index++) out[at + index] = values[from + index];
    else if (arcs) slerp(out, at, values, from, values, from + 4, arcs[key], t);
    else if (this.isCubic) this.#sampleSpline(key, t, out, at);
    else lerp(out, at, values, from, values, from + width, width, t);
  }

  /** Moves the value in `out` the share `t` of the way to `target`. Rotations go the short way, at a steady rate. */
  mix(out: Float32Array, at: number, target: Float32Array, t: number): void {
    if (this.isRotation) slerp(out, at, out, at, target, 0, arcBetween(out, at, target, 0), t);
    else lerp(out, at, out, at, target, 0, this.width, t);
  }

  /** Whether two keys hold different values. */
  differs(key: number, other: number): boolean {
    const a = this.#valueOf(key);
    const b = this.#valueOf(other);
    for (let index = 0; index < this.width; index++)
      if (Math.abs(this.values[a + index] - this.values[b + index]) > SAME) return true;
    return false;
  }

  #valueOf(key: number): number {
    return (this.isCubic ? key * 3 + 1 : key) * this.width;
  }

  /** After a key's value come its out-tangent, the next key's in-tangent and the next key's value. */
  #sampleSpline(key: number, t: number, out: Float32Array, at: number): void {
    const { times, values, width } = this;
    const from = this.#valueOf(key);
    const span = times[key + 1] - times[key];
    const arrived = t * t * (3 - 2 * t);
    const leaving = span * t * (t - 1) * (t - 1);
    const arriving = span * t * t * (t - 1);
    for (let index = 0; index < width; index++) {
      const start = from + index;
      out[at + index] =
        (1 - arrived) * values[start] +
        leaving * values[start + width] +
        arriving * values[start + 2 * width] +
        arrived * values[start + 3 * width];
    }
    if (this.isRotation) normalize(out, at);
  }
}

function lerp(
  out: Float32Array,
  at: number,
  a: Float32Array,
  atA: number,
  b: Float32Array,
  atB: number,
  width: number,
  t: number,
): void {
  for (let index = 0; index < width; index++) out[at + index] = (1 - t) * a[atA + index] + t * b[atB + index];
}

function normalize(quaternion: Float32Array, at: number): void {
  let squared = 0;
  for (let index = at; index < at + 4; index++) squared += quaternion[index] * quaternion[index];
  // A spline from a quaternion to its negative passes through zero.
  if (squared === 0) quaternion[at + 3] = 1;
  else for (let index = at; index < at + 4; index++) quaternion[index] /= Math.sqrt(squared);
}
