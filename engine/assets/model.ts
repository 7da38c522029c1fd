import type { Bounds } from "./bounds.ts";
import type { MaterialHandle, MeshHandle } from "./handles.ts";
import type { ImageSource } from "./image-source.ts";
import { createMaterial, type Material, type MaterialInput, type TextureSlot, type TextureUse } from "./material.ts";
import type { Mesh } from "./mesh.ts";
import type { SourceFiles } from "./source-files.ts";
import { createSampling, type TextureSampling } from "./texture.ts";

/** One mesh, drawn with one material. */
export interface ModelPart {
  /** In the `Assets` that loaded the model. */
  mesh: MeshHandle;
  /** In the `Assets` that loaded the model. */
  material: MaterialHandle;
}

/** A transform, relative to a parent. */
export interface Pose {
  /** In metres. */
  position: [x: number, y: number, z: number];
  /** A unit quaternion. */
  rotation: [x: number, y: number, z: number, w: number];
  /** A mirror has an odd number of negative factors. */
  scale: [x: number, y: number, z: number];
}

/** A camera that looks down its node's -Z. */
export interface ModelCamera {
  /** Vertical, in degrees. */
  fov: number;
  /** Of an orthographic view, in metres. It is 0 for perspective. */
  height: number;
  /** The nearest that it sees, in metres. */
  near: number;
  /** May be Infinity. */
  far: number;
}

/** A light that shines down its node's -Z. */
export interface ModelLight {
  /** The kind of light. */
  type: "directional" | "point" | "spot";
  /** Linear RGB. */
  color: [r: number, g: number, b: number];
  /** As the file has it: lux for a directional light, candela for the others. */
  intensity: number;
  /** May be Infinity. */
  range: number;
  /** In degrees from the axis. */
  innerAngle: number;
  /** Where a spot light has faded out, in degrees from the axis. */
  outerAngle: number;
}

/** A node of a model's tree. */
export interface ModelNode<Part = ModelPart> extends Pose {
  /** What `findNode` knows it by. */
  name: string;
  /** An index in `nodes`, or -1 for a root. Parents come before their children. */
  parent: number;
  /** What is drawn here. */
  parts: Part[];
  /** An index in `skins`. It moves the parts that have joints, and they ignore this node's transform. */
  skin?: number;
  /** One for each morph target. Present exactly when its meshes have any. */
  weights?: number[];
  /** The parts are drawn once for each of these, relative to the node, and not at the node itself. */
  instances?: Pose[];
  /** The camera that the file puts here. */
  camera?: ModelCamera;
  /** The light that the file puts here. */
  light?: ModelLight;
}

/** The skeleton that a mesh's `joints` index. */
export interface ModelSkin {
  /** Indices in `nodes`. */
  joints: number[];
  /** 16 numbers for each joint, by columns. */
  inverseBindMatrices: Float32Array;
}

/** The keys of one property of one node. */
export interface AnimationChannel {
  /** An index in `nodes`. */
  node: number;
  /** The property that it moves. */
  path: "position" | "rotation" | "scale" | "weights";
  /** How values between two keys are found. */
  interpolation: "step" | "linear" | "cubic";
  /** In seconds, rising. */
  times: Float32Array;
  /** A cubic channel holds an in-tangent, a value and an out-tangent for each key. */
  values: Float32Array;
}

/** One animation of a model. */
export interface AnimationClip {
  /** What `Animator.play` knows it by. */
  name: string;
  /** In seconds. */
  duration: number;
  /** One for each property that it moves. */
  channels: AnimationChannel[];
}

/** One scene of a model file. */
export interface Model {
  /** Absolute. */
  path: string;
  /** Its tree, as a list in which parents come first. */
  nodes: ModelNode[];
  /** Holds every part in model space, at rest: skinned, at its default weights, with its instances. */
  bounds: Bounds;
  /** The skeletons that its nodes name. */
  skins: ModelSkin[];
  /** In the file's order. */
  animations: AnimationClip[];
}

/** What a model loader is given besides the file's bytes. */
export interface LoadContext {
  path: string;
  /** The index or name of the scene that was asked for. */
  scene?: number | string;
  /** A message that repeats is shown once. */
  warn(message: string): void;
  /** Warns of a file that cannot be read, and of what the model does without it. */
  miss(problem: string, outcome: string): void;
  /** Where to note the files that are read, under live editing. */
  files?: SourceFiles;
}

/** A model as a loader gives it: plain data that can cross between threads, with no handles yet. */
export interface LoadedModel {
  nodes: ModelNode<LoadedPart>[];
  skins: ModelSkin[];
  animations: AnimationClip[];
}

/** What parts share as objects, they will share as handles. */
export interface LoadedPart {
  mesh: Mesh;
  material: LoadedMaterial;
}

/** A material as a loader gives it, with images in place of handles. */
export type LoadedMaterial = Omit<Material, TextureSlot> & Record<TextureSlot, LoadedTexture | undefined>;

/** A map as a loader gives it. `Assets` decodes the image, or warns and shows a placeholder if it cannot. */
export interface LoadedTexture extends Omit<TextureUse, "texture"> {
  image: ImageSource;
  sampling: TextureSampling;
}

/** Checks the fields that are given, and fills in the rest as `addMaterial` does. */
export function loadedMaterial(
  fields: Omit<MaterialInput, TextureSlot> = {},
  maps: Partial<Record<TextureSlot, LoadedTexture>> = {},
): LoadedMaterial {
  return { ...createMaterial(fields), ...maps } as LoadedMaterial;
}

/** A map that by default repeats, on the first set of texture coordinates as they are. */
export function loadedTexture(image: ImageSource, fields: Partial<LoadedTexture> = {}): LoadedTexture {
  return { image, sampling: createSampling(), uvSet: 0, transform: [1, 0, 0, 1, 0, 0], ...fields };
}
