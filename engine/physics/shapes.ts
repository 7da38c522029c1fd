import type { Shape } from "@dimforge/rapier3d-compat";
import { vec3 } from "gl-matrix";
import { Assets } from "../assets/assets.ts";
import type { MeshHandle } from "../assets/handles.ts";
import { BunsenError } from "../base/errors.ts";
import { ColliderShape } from "./components.ts";
import type { Context } from "./rapier.ts";

/** In metres. A plane has no thickness, and things grow from a scale of 0. */
const LEAST_HALF_SIZE = 1e-4;

/** Rapier's shape for a `size` that includes any scale. A round shape stays round, and takes its largest width. */
export function createShape(
  context: Context,
  what: string,
  { shape, size, mesh }: { shape: ColliderShape; size: ArrayLike<number>; mesh?: MeshHandle },
): Shape {
  const { rapier } = context;
  const [x, y, z] = Array.from(size, (length) => Math.max(Math.abs(length) / 2, LEAST_HALF_SIZE));
  const radius = Math.max(x, z);
  switch (shape) {
    case ColliderShape.box:
      return new rapier.Cuboid(x, y, z);
    case ColliderShape.sphere:
      return new rapier.Ball(Math.max(radius, y));
    case ColliderShape.capsule:
      return y > radius ? new rapier.Capsule(y - radius, radius) : new rapier.Ball(radius);
    case ColliderShape.cylinder:
      return new rapier.Cylinder(y, radius);
    case ColliderShape.cone:
      return new rapier.Cone(y, radius);
    case ColliderShape.hull:
    case ColliderShape.triangles: {
      if (!mesh) throw new BunsenError(`${what} needs a mesh for its shape.`);
      const stretch = [x, y, z].map((half, axis) => (size[axis] < 0 ? -2 : 2) * half);
      return meshShape(context, what, shape, mesh, stretch);
    }
    default:
      throw new BunsenError(`${what}: ${Bun.inspect(shape)} is not a ColliderShape.`);
  }
}

function meshShape(context: Context, what: string, shape: ColliderShape, mesh: MeshHandle, stretch: number[]): Shape {
  const { rapier, world } = context;
  const { positions, indices, mode } = world.resource(Assets).mesh(mesh);
  const points = positions.map((value, index) => value * stretch[index % 3]);
  if (shape === ColliderShape.triangles && mode !== "triangles")
    throw new BunsenError(`${what} needs a mesh of triangles, not of ${mode}.`);
  const noArea = (): Error => new BunsenError(`${what} cannot be made from its mesh, which has no area.`);
  if (shape === ColliderShape.triangles) {
    if (!hasArea(points, indices)) throw noArea();
    const { FIX_INTERNAL_EDGES_TWO_SIDED, DELETE_DEGENERATE_TRIANGLES } = rapier.TriMeshFlags;
    return new rapier.TriMesh(points, indices, FIX_INTERNAL_EDGES_TWO_SIDED | DELETE_DEGENERATE_TRIANGLES);
  }
  const hull = new rapier.ConvexPolyhedron(points);
  // Building it is the only way to learn whether Rapier can.
  const built = hull.intoRaw();
  if (!built) throw noArea();
  built.free();
  return hull;
}

function hasArea(points: Float32Array, indices: Uint32Array): boolean {
  for (let first = 0; first < indices.length; first += 3) {
    const [a, b, c] = Array.from(indices.subarray(first, first + 3), (index) => points.slice(index * 3, index * 3 + 3));
    if (vec3.length(vec3.cross(a, vec3.subtract(b, b, a), vec3.subtract(c, c, a))) > 0) return true;
  }
  return false;
}
