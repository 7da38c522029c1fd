import { mat4, vec3 } from "gl-matrix";
import type { Bounds } from "../assets/bounds.ts";
import type { Vec3 } from "../index.ts";

/** From a little above and to the right of the front, which glTF puts at +Z. */
const DIRECTION = vec3.normalize([0, 0, 0], [0.5, 0.4, 1]);
/** How far towards the picture's edge the box may reach. */
const FILL = 0.95;

/** The nearest eye that sees the whole box while looking at `target`. `fov` is vertical, in degrees. */
export function framingEye({ min, max }: Bounds, target: Vec3, fov: number, aspect: number): Vec3 {
  const slope = FILL * Math.tan((fov * Math.PI) / 360);
  const toView = mat4.lookAt(Array(16), [0, 0, 0], vec3.negate([0, 0, 0], DIRECTION), [0, 1, 0]);
  // Outside the box's sphere, so that no orbit passes through the model.
  let distance = 0.55 * vec3.distance(min, max) || 1;
  for (let corner = 0; corner < 8; corner++) {
    const offset = target.map((centre, axis) => ((corner >> axis) & 1 ? max : min)[axis] - centre);
    const [x, y, z] = vec3.transformMat4([0, 0, 0], offset, toView);
    distance = Math.max(distance, z + Math.max(Math.abs(x) / aspect, Math.abs(y)) / slope);
  }
  return vec3.scaleAndAdd([0, 0, 0], target, DIRECTION, distance) as Vec3;
}
