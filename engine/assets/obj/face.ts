import earcut from "earcut";
import { vec3 } from "gl-matrix";
import type { Geometry } from "./geometry.ts";

/** Measures the faces of a file, one at a time, so that a million of them need no objects. */
export class Face {
  /** Where its corners start in the geometry's `corners`. */
  start = 0;
  count = 0;
  /** Of unit length, or zero if the face has no area. */
  readonly normal: vec3 = new Float64Array(3);
  /** The edges into and out of the corner that was last measured. */
  readonly #before: vec3 = new Float64Array(3);
  readonly #after: vec3 = new Float64Array(3);
  readonly #cross: vec3 = new Float64Array(3);

  constructor(private readonly geometry: Geometry) {}

  /** Moves to a face. The summed areas of a fan give its plane even when it is concave or bent. */
  select(element: number): void {
    const starts = this.geometry.starts.values;
    this.start = starts[element];
    this.count = (starts[element + 1] - this.start) / 3;
    vec3.zero(this.normal);
    for (let corner = 2; corner < this.count; corner++) {
      vec3.cross(this.#cross, this.#edge(this.#before, 0, corner - 1), this.#edge(this.#after, 0, corner));
      vec3.add(this.normal, this.normal, this.#cross);
    }
    vec3.normalize(this.normal, this.normal);
  }

  /** The angle inside the face, in radians. */
  angle(corner: number): number {
    return Math.PI - Math.atan2(this.#turn(corner), vec3.dot(this.#before, this.#after));
  }

  /** Three of the face's corners for each triangle, wound as the face is. */
  triangulate(): number[] {
    // A quad is cut from its inward corner, if it has one. Earcut would drop half of one that is badly twisted.
    if (this.count === 4) return this.#turn(1) > 0 && this.#turn(3) > 0 ? [0, 1, 2, 0, 2, 3] : [0, 1, 3, 1, 2, 3];
    let convex = true;
    for (let corner = 0; corner < this.count && convex; corner++) convex = this.#turn(corner) > 0;
    if (!convex && vec3.length(this.normal) > 0) return this.#clipEars();
    const fan: number[] = [];
    for (let corner = 2; corner < this.count; corner++) fan.push(0, corner - 1, corner);
    return fan;
  }

  #clipEars(): number[] {
    // Seen along the axis nearest its normal, the face keeps its shape, and points that are in line stay exactly so.
    const sizes = Array.from(this.normal, Math.abs);
    const axis = sizes.indexOf(Math.max(...sizes));
    const flat: number[] = [];
    for (let corner = 0; corner < this.count; corner++) {
      const point = this.#edge(this.#after, 0, corner);
      flat.push(point[(axis + 1) % 3], point[(axis + 2) % 3] * Math.sign(this.normal[axis]));
    }
    // Here the face runs counter-clockwise, as earcut's triangles always do.
    return earcut(flat);
  }

  /** Positive where the outline turns left. */
  #turn(corner: number): number {
    this.#edge(this.#before, (corner + this.count - 1) % this.count, corner);
    this.#edge(this.#after, corner, (corner + 1) % this.count);
    return vec3.dot(vec3.cross(this.#cross, this.#before, this.#after), this.normal);
  }

  #edge(out: vec3, from: number, to: number): vec3 {
    const positions = this.geometry.positions.values;
    const corners = this.geometry.corners.values;
    const tail = 3 * corners[this.start + 3 * from];
    const head = 3 * corners[this.start + 3 * to];
    for (let axis = 0; axis < 3; axis++) out[axis] = positions[head + axis] - positions[tail + axis];
    return out;
  }
}
