import { type ReadonlyMat4, type ReadonlyVec3, vec3 } from "gl-matrix";

const WHITE = [1, 1, 1] as const;
const CIRCLE_SEGMENTS = 32;

/** Lines to show what a game is thinking. Those drawn in a tick last until the next tick, and others for one frame. */
export class DebugLines {
  /** @internal Position and colour, for both ends of each line. */
  readonly ofTick: number[] = [];
  /** @internal */
  readonly ofFrame: number[] = [];
  /** @internal */
  inTick = false;

  /** Between two points of the world. */
  line(from: ReadonlyVec3, to: ReadonlyVec3, color: ReadonlyVec3 = WHITE): void {
    const list = this.inTick ? this.ofTick : this.ofFrame;
    for (const end of [from, to]) list.push(end[0], end[1], end[2], color[0], color[1], color[2]);
  }

  /** Aligned with the world's axes. */
  box(min: ReadonlyVec3, max: ReadonlyVec3, color?: ReadonlyVec3): void {
    const corner = (bits: number): vec3 => [
      (bits & 1 ? max : min)[0],
      (bits & 2 ? max : min)[1],
      (bits & 4 ? max : min)[2],
    ];
    for (let bits = 0; bits < 8; bits++) {
      for (const axis of [1, 2, 4]) if (!(bits & axis)) this.line(corner(bits), corner(bits | axis), color);
    }
  }

  /** As three circles. */
  sphere(center: ReadonlyVec3, radius: number, color?: ReadonlyVec3): void {
    const point = (axis: number, step: number): vec3 => {
      const result = vec3.clone(center);
      result[axis] += radius * Math.cos((2 * Math.PI * step) / CIRCLE_SEGMENTS);
      result[(axis + 1) % 3] += radius * Math.sin((2 * Math.PI * step) / CIRCLE_SEGMENTS);
      return result;
    };
    for (let axis = 0; axis < 3; axis++) {
      for (let step = 0; step < CIRCLE_SEGMENTS; step++) this.line(point(axis, step), point(axis, step + 1), color);
    }
  }

  /** A matrix's X, Y and Z, in red, green and blue. */
  axes(matrix: ReadonlyMat4, length: number = 1): void {
    const origin = vec3.transformMat4([0, 0, 0], [0, 0, 0], matrix);
    for (const axis of [
      [1, 0, 0],
      [0, 1, 0],
      [0, 0, 1],
    ] as const) {
      this.line(origin, vec3.transformMat4([0, 0, 0], vec3.scale([0, 0, 0], axis, length), matrix), axis);
    }
  }
}
