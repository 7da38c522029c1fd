// Keyframe interpolation, by Appendix C of the glTF 2.0 specification.
import type { AnimationChannel, ModelNode } from "../assets/model.ts";

export const PATHS = ["position", "rotation", "scale", "weights"] as const;

/** Above this cosine, two rotations are too near for the sine between them to be divided by. */
const NEARLY_PARALLEL = 1 - 1e-6;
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
  }

  /** The last key at or before `time`, or else the first. `hint` is the answer for a moment ago, and nearly always near. */
  keyAt(time: number, hint: number): number {
    const { times } = this;
    const last = times.length - 1;
    if (times[hint] <= time) {
      if (hint === last || time < times[hint + 1]) return hint;
      if (hint + 1 === last || time < times[hint + 2]) return hint + 1;
    }
    let low = 0;
    for (let high = last; low < high; ) {
      const middle = (low + high + 1) >> 1;
      if (times[middle] <= time) low = middle;
      else high = middle - 1;
    }
    return low;
  }

  /** Writes the value for `time`, whose key is `key`, to `out` from index `at`. */
  sample(time: number, key: number, out: Float32Array, at: number): void {
    const { times, values, width } = this;
    const from = this.#valueOf(key);
    if (this.isStep || key === times.length - 1 || time <= times[key]) {
      for (let index = 0; index < width; index++) out[at + index] = values[from + index];
      return;
    }
    const span = times[key + 1] - times[key];
    const t = (time - times[key]) / span;
    if (!this.isCubic) {
      this.mix(out, at, values, from, values, from + width, t);
      return;
    }
    // After a key's value come its out-tangent, the next key's in-tangent and the next key's value.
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

  /** Writes the value that is the share `t` of the way from `a` to `b`. Rotations go the short way, at a steady rate. */
  mix(out: Float32Array, at: number, a: Float32Array, atA: number, b: Float32Array, atB: number, t: number): void {
    let ofA = 1 - t;
    let ofB = t;
    if (this.isRotation) {
      const dot = a[atA] * b[atB] + a[atA + 1] * b[atB + 1] + a[atA + 2] * b[atB + 2] + a[atA + 3] * b[atB + 3];
      const cosine = Math.abs(dot);
      if (cosine < NEARLY_PARALLEL) {
        const angle = Math.acos(cosine);
        const sine = Math.sqrt(1 - cosine * cosine);
        ofA = Math.sin(ofA * angle) / sine;
        ofB = Math.sin(ofB * angle) / sine;
      }
      if (dot < 0) ofB = -ofB;
    }
    for (let index = 0; index < this.width; index++) out[at + index] = ofA * a[atA + index] + ofB * b[atB + index];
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
}

function normalize(quaternion: Float32Array, at: number): void {
  let squared = 0;
  for (let index = at; index < at + 4; index++) squared += quaternion[index] * quaternion[index];
  // A spline from a quaternion to its negative passes through zero.
  if (squared === 0) quaternion[at + 3] = 1;
  else for (let index = at; index < at + 4; index++) quaternion[index] /= Math.sqrt(squared);
}
