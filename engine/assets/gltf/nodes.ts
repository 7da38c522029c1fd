import { type mat3, quat, vec3 } from "gl-matrix";
import { BunsenError } from "../../base/errors.ts";
import { limits } from "../limits.ts";
import type { ModelNode } from "../model.ts";
import type { Gltf } from "./schema.ts";

type Pose = Pick<ModelNode, "position" | "rotation" | "scale">;

/** A node of the scene, with the index of its glTF mesh in place of parts. */
export type SceneNode = Omit<ModelNode, "parts"> & { mesh: number | undefined };

/** The nodes of the default scene, depth first. A file without scenes shows all its nodes. */
export function readScene(gltf: Gltf, warn: (message: string) => void): SceneNode[] {
  const parents = findParents(gltf);
  const roots = gltf.scenes[gltf.scene ?? 0]?.nodes ?? [...parents.keys()].filter((index) => parents[index] < 0);
  const nodes: SceneNode[] = [];
  const visit = (index: number, parent: number) => {
    const { name, mesh, children, matrix, translation, rotation, scale } = gltf.nodes[index];
    const pose = matrix ? decompose(matrix, warn) : { position: translation, rotation: unit(rotation), scale };
    const self = nodes.push({ name, parent, mesh, ...pose }) - 1;
    for (const child of children) visit(child, self);
  };
  for (const root of new Set(roots)) {
    if (parents[root] >= 0)
      throw new BunsenError(`nodes[${root}] is both a root and a child of nodes[${parents[root]}].`);
    visit(root, -1);
  }
  return nodes;
}

/** The parent of each node, or -1. Throws unless the nodes form trees of a bearable depth. */
function findParents({ nodes }: Gltf): number[] {
  const parents = nodes.map(() => -1);
  nodes.forEach(({ children }, parent) => {
    for (const child of children) {
      if (parents[child] >= 0) {
        throw new BunsenError(`nodes[${child}] is a child twice: of nodes[${parents[child]}] and of nodes[${parent}].`);
      }
      parents[child] = parent;
    }
  });
  for (const node of parents.keys()) {
    for (let above = parents[node], depth = 2; above >= 0; above = parents[above], depth++) {
      if (above === node) throw new BunsenError(`nodes[${node}] is its own ancestor: the nodes form a cycle.`);
      if (depth <= limits.nodeDepth) continue;
      throw new BunsenError(`nodes[${node}] is more than ${limits.nodeDepth} levels deep, or lies below a cycle.`);
    }
  }
  return parents;
}

/** Exporters round quaternions, and some write zeros for no rotation. */
function unit(rotation: Pose["rotation"]): Pose["rotation"] {
  const length = Math.hypot(...rotation);
  return length === 0 ? [0, 0, 0, 1] : (rotation.map((value) => value / length) as Pose["rotation"]);
}

/** Unlike gl-matrix's, this keeps a mirror, as a negative X scale, and survives a scale of zero. */
function decompose(matrix: number[], warn: (message: string) => void): Pose {
  const [x, y, z, position] = [0, 4, 8, 12].map((at) => matrix.slice(at, at + 3) as Pose["position"]);
  const scale = [x, y, z].map((column) => Math.hypot(...column)) as Pose["scale"];
  if (vec3.dot(x, vec3.cross([0, 0, 0], y, z)) < 0) scale[0] *= -1;
  if (!scale.every((factor) => Number.isFinite(Math.fround(factor)))) {
    throw new BunsenError("a node's matrix scales beyond the range of 32-bit numbers.");
  }

  const axes = [x, y, z].map((column, i) => column.map((value) => value / (scale[i] || 1)));
  // A node flattened along one axis is still visible, and the other two say how it is turned.
  const flat = scale.indexOf(0);
  if (flat >= 0) vec3.cross(axes[flat], axes[(flat + 1) % 3], axes[(flat + 2) % 3]);
  if (axes.some((axis, i) => Math.abs(vec3.dot(axis, axes[(i + 1) % 3])) > 1e-3)) {
    warn("a node's matrix has shear, which glTF forbids. The shear is dropped.");
  }
  return { position, scale, rotation: unit(quat.fromMat3([0, 0, 0, 1], axes.flat() as mat3) as Pose["rotation"]) };
}
