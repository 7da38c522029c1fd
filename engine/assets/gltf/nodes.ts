import { type mat3, quat, vec3 } from "gl-matrix";
import { BunsenError } from "../../base/errors.ts";
import { limits } from "../limits.ts";
import type { LoadContext, Pose } from "../model.ts";
import type { Accessors } from "./accessors.ts";
import type { Entry, Gltf } from "./schema.ts";

/** A node of the file, and its place in the model. */
export interface SceneNode {
  /** In the file. */
  index: number;
  /** In the model, or -1. */
  parent: number;
  /** A node from outside the scene is there only to move a skin, and shows nothing. */
  shown: boolean;
}

/** The nodes of a scene, depth first. A file without scenes shows all its nodes. */
export function readScene(gltf: Gltf, choice: LoadContext["scene"]): SceneNode[] {
  const parents = findParents(gltf);
  const roots = new Set(chooseScene(gltf, choice)?.nodes ?? parents.keys().filter((index) => parents[index] < 0));
  const nodes: SceneNode[] = [];
  const visit = (index: number, parent: number, shown: boolean) => {
    const self = nodes.push({ index, parent, shown }) - 1;
    for (const child of gltf.nodes[index].children) visit(child, self, shown);
  };
  for (const root of roots) {
    if (parents[root] >= 0) {
      throw new BunsenError(`nodes[${root}] is both a root and a child of nodes[${parents[root]}].`);
    }
    visit(root, -1, true);
  }

  // Exporters leave skeletons out of the scenes that use them.
  const rootOf = (index: number): number => (parents[index] < 0 ? index : rootOf(parents[index]));
  const skins = new Set(nodes.flatMap(({ index }) => gltf.nodes[index].skin ?? []));
  const skeletons = new Set([...skins].flatMap((skin) => gltf.skins[skin].joints.map(rootOf)));
  for (const root of skeletons.difference(roots)) visit(root, -1, false);
  return nodes;
}

/** A node's transform, whichever way the file gives it. */
export function poseOf({ matrix, translation, rotation, scale }: Entry<"nodes">, warn: LoadContext["warn"]): Pose {
  return matrix ? decompose(matrix, warn) : { position: translation, rotation: unit(rotation), scale };
}

/** How many instances a node declares, if it is instanced. */
export function instanceCount({ accessors, nodes }: Gltf, index: number): number | undefined {
  const attributes = Object.values(nodes[index].extensions.EXT_mesh_gpu_instancing?.attributes ?? {});
  const counts = new Set(attributes.map((accessor) => accessors[accessor as number].count));
  if (counts.size > 1) throw new BunsenError(`nodes[${index}] has instance attributes of different lengths.`);
  return [...counts][0];
}

/** The poses of a node's instances, if it is instanced. */
export function readInstances(gltf: Gltf, index: number, accessors: Accessors): Pose[] | undefined {
  const length = instanceCount(gltf, index);
  if (length === undefined) return undefined;
  const reader = <Tuple extends number[]>(semantic: string, fallback: Tuple): ((at: number) => Tuple) => {
    const accessor = gltf.nodes[index].extensions.EXT_mesh_gpu_instancing?.attributes[semantic];
    if (accessor === undefined) return () => [...fallback] as Tuple;
    const values = accessors.floats(
      accessor,
      `nodes[${index}] has a ${semantic}`,
      fallback.length === 3 ? "VEC3" : "VEC4",
    );
    return (at) => fallback.map((_, axis) => values[at * fallback.length + axis]) as Tuple;
  };
  const position = reader<Pose["position"]>("TRANSLATION", [0, 0, 0]);
  const rotation = reader<Pose["rotation"]>("ROTATION", [0, 0, 0, 1]);
  const scale = reader<Pose["scale"]>("SCALE", [1, 1, 1]);
  return Array.from({ length }, (_, at) => ({
    position: position(at),
    rotation: unit(rotation(at)),
    scale: scale(at),
  }));
}

function chooseScene({ scenes, scene }: Gltf, choice: LoadContext["scene"]): Entry<"scenes"> | undefined {
  if (choice === undefined) return scenes[scene ?? 0];
  const found = typeof choice === "number" ? scenes[choice] : scenes.find(({ name }) => name === choice);
  if (found) return found;
  const known = scenes.map(({ name }, index) => (name ? `${index} ("${name}")` : index)).join(", ") || "none";
  throw new BunsenError(`it has no scene ${JSON.stringify(choice)}. It has ${known}.`);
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
export function unit(rotation: Pose["rotation"]): Pose["rotation"] {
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
