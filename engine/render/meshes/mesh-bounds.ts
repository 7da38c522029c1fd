import type { Bounds } from "../../assets/bounds.ts";
import type { Mesh } from "../../assets/mesh.ts";

/** Centre and radius. */
export function sphereAround({ min, max }: Bounds): number[] {
  return [...min.map((low, axis) => (low + max[axis]) / 2), Math.hypot(...min.map((low, axis) => max[axis] - low)) / 2];
}

/** For each joint, a sphere around the vertices that it moves, however they morph. The radius is -1 if it moves none. */
export function jointSpheres({ positions, joints, weights, morphTargets = [] }: Mesh): Float32Array {
  if (!joints || !weights) return new Float32Array();
  const boxes: (Bounds | undefined)[] = [];
  for (let vertex = 0; vertex < positions.length / 3; vertex++) {
    for (let axis = 0; axis < 3; axis++) {
      let low = positions[vertex * 3 + axis];
      let high = low;
      for (const target of morphTargets) {
        low += Math.min(target.positions?.[vertex * 3 + axis] ?? 0, 0);
        high += Math.max(target.positions?.[vertex * 3 + axis] ?? 0, 0);
      }
      for (let at = vertex * 4; at < vertex * 4 + 4; at++) {
        if (weights[at] === 0) continue;
        boxes[joints[at]] ??= { min: [Infinity, Infinity, Infinity], max: [-Infinity, -Infinity, -Infinity] };
        const { min, max } = boxes[joints[at]] as Bounds;
        min[axis] = Math.min(min[axis], low);
        max[axis] = Math.max(max[axis], high);
      }
    }
  }
  return Float32Array.from(Array.from(boxes, (box) => (box ? sphereAround(box) : [0, 0, 0, -1])).flat());
}
