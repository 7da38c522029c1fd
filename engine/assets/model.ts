import { mat4 } from "gl-matrix";
import { BunsenError } from "../base/errors.ts";
import { type Bounds, transformBounds, unionOf } from "./bounds.ts";
import type { MaterialHandle, MeshHandle } from "./handles.ts";
import type { Material } from "./material.ts";
import type { Mesh } from "./mesh.ts";
import type { RgbaImage, TextureData } from "./texture.ts";

/** One mesh, drawn with one material. */
export interface ModelPart {
  mesh: MeshHandle;
  material: MaterialHandle;
}

/** A node of a model's tree. Its transform is relative to its parent. */
export interface ModelNode<Part = ModelPart> {
  name: string;
  /** An index in `nodes`, or -1 for a root. Parents come before their children. */
  parent: number;
  position: [x: number, y: number, z: number];
  /** A unit quaternion. */
  rotation: [x: number, y: number, z: number, w: number];
  /** A mirrored node has an odd number of negative factors. */
  scale: [x: number, y: number, z: number];
  parts: Part[];
}

/** The default scene of a model file. */
export interface Model {
  /** Absolute. */
  path: string;
  nodes: ModelNode[];
  /** Holds every part, in model space. */
  bounds: Bounds;
}

/** What a model loader is given besides the file's bytes. */
export interface LoadContext {
  path: string;
  /** A message that repeats is shown once. */
  warn(message: string): void;
  /** Gives the same image to every model that names the file. */
  decodeImageFile(path: string, bytes: Uint8Array): Promise<RgbaImage>;
}

/** A material as a loader gives it, with textures in place of handles. */
export type LoadedMaterial = Omit<Material, "baseColorTexture"> & { baseColorTexture: TextureData | undefined };

/** A part as a loader gives it. Handles are given out only once the whole file has proved sound. */
export interface LoadedPart {
  mesh: Mesh;
  material: LoadedMaterial;
}

/** The box around every part of a tree, in the space of its roots. */
export function treeBounds(nodes: readonly ModelNode<LoadedPart>[]): Bounds {
  const matrices: mat4[] = [];
  const localBoxes = new Map<LoadedPart[], Bounds>();
  const boxes = nodes.flatMap(({ name, parent, position, rotation, scale, parts }) => {
    const matrix = mat4.fromRotationTranslationScale(Array(16), rotation, position, scale);
    matrices.push(parent < 0 ? matrix : mat4.multiply(matrix, matrices[parent], matrix));
    if (parts.length === 0) return [];
    const local = localBoxes.getOrInsertComputed(parts, () => unionOf(parts.map(({ mesh }) => mesh.bounds)));
    const box = transformBounds(local, matrix);
    if ([...box.min, ...box.max].every((value) => Number.isFinite(Math.fround(value)))) return [box];
    throw new BunsenError(`the node "${name}" is scaled or moved beyond the range of 32-bit numbers.`);
  });
  return unionOf(boxes);
}
