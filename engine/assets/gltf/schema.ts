import { BunsenError } from "../../base/errors.ts";
import {
  dictionary,
  flag,
  float,
  floats,
  integer,
  list,
  matching,
  object,
  oneOf,
  optional,
  type Shape,
  text,
  withDefault,
} from "./json-shape.ts";

/** glTF takes its numbers from OpenGL. */
export const GL = {
  TRIANGLES: 4,
  TRIANGLE_STRIP: 5,
  TRIANGLE_FAN: 6,
  BYTE: 5120,
  UNSIGNED_BYTE: 5121,
  SHORT: 5122,
  UNSIGNED_SHORT: 5123,
  UNSIGNED_INT: 5125,
  FLOAT: 5126,
  NEAREST: 9728,
  LINEAR: 9729,
  NEAREST_MIPMAP_NEAREST: 9984,
  LINEAR_MIPMAP_NEAREST: 9985,
  NEAREST_MIPMAP_LINEAR: 9986,
  LINEAR_MIPMAP_LINEAR: 9987,
  REPEAT: 10497,
  CLAMP_TO_EDGE: 33071,
  MIRRORED_REPEAT: 33648,
} as const;

/** The component types that an index can have. */
export const INDEX_TYPES = [GL.UNSIGNED_BYTE, GL.UNSIGNED_SHORT, GL.UNSIGNED_INT] as const;

const SUPPORTED_EXTENSIONS = [
  "EXT_texture_webp",
  "KHR_materials_unlit",
  "KHR_mesh_quantization",
  "KHR_texture_transform",
];

/** The part of a glTF file that the engine reads. Types are checked, references lead somewhere, defaults are in. */
export type Gltf = ReturnType<ReturnType<typeof gltfShape>>;

/** Checks the version and the extensions first, since they explain most of what else could look wrong. */
export function parseGltf(json: unknown, warn: (message: string) => void): Gltf {
  const { asset } = object({ asset: object({ version: text, minVersion: optional(text) }) })(json, "");
  if (!/^2(\.|$)/.test(asset.version) || (asset.minVersion ?? "2.0") !== "2.0") {
    throw new BunsenError(`it needs glTF version ${asset.minVersion ?? asset.version}, and Bunsen reads 2.0.`);
  }

  const declared = object({ extensionsUsed: list(text), extensionsRequired: list(text) })(json, "");
  const unsupported = (names: string[]) => names.filter((name) => !SUPPORTED_EXTENSIONS.includes(name));
  const missing = unsupported(declared.extensionsRequired).join(" and ");
  if (missing)
    throw new BunsenError(
      `it requires ${missing}, which Bunsen does not support. Export the model with that option off.`,
    );
  for (const name of unsupported(declared.extensionsUsed))
    warn(`the extension ${name} is not supported, and is ignored.`);

  return gltfShape(json as Record<string, unknown>)(json, "");
}

function gltfShape(json: Record<string, unknown>) {
  const indexInto = (key: string): Shape<number> => {
    const count = Array.isArray(json[key]) ? json[key].length : 0;
    const expected = `an index into ${key}, of which the file has ${count}`;
    return matching(expected, (value) => Number.isInteger(value) && Number(value) >= 0 && Number(value) < count);
  };
  const section = <Value>(fields: Parameters<typeof object<Value>>[0]) => withDefault(object<Value>(fields), {});
  const name = withDefault(text, "");
  const byteOffset = withDefault(integer(0), 0);
  const bufferView = indexInto("bufferViews");
  const wrap = withDefault(oneOf(GL.REPEAT, GL.CLAMP_TO_EDGE, GL.MIRRORED_REPEAT), GL.REPEAT);

  const accessor = object({
    bufferView: optional(bufferView),
    byteOffset,
    componentType: oneOf(GL.BYTE, GL.SHORT, ...INDEX_TYPES, GL.FLOAT),
    normalized: withDefault(flag, false),
    type: oneOf("SCALAR", "VEC2", "VEC3", "VEC4", "MAT2", "MAT3", "MAT4"),
    count: integer(0),
    sparse: optional(
      object({
        count: integer(0),
        indices: object({ bufferView, byteOffset, componentType: oneOf(...INDEX_TYPES) }),
        values: object({ bufferView, byteOffset }),
      }),
    ),
  });

  const sampler = object({
    magFilter: optional(oneOf(GL.NEAREST, GL.LINEAR)),
    minFilter: optional(
      oneOf(
        GL.NEAREST,
        GL.LINEAR,
        GL.NEAREST_MIPMAP_NEAREST,
        GL.LINEAR_MIPMAP_NEAREST,
        GL.NEAREST_MIPMAP_LINEAR,
        GL.LINEAR_MIPMAP_LINEAR,
      ),
    ),
    wrapS: wrap,
    wrapT: wrap,
  });

  const texture = object({
    source: optional(indexInto("images")),
    sampler: optional(indexInto("samplers")),
    extensions: section({ EXT_texture_webp: section({ source: optional(indexInto("images")) }) }),
  });

  const textureSlot = object({
    index: indexInto("textures"),
    texCoord: withDefault(integer(0), 0),
    extensions: section({
      KHR_texture_transform: section({
        offset: withDefault(floats<[number, number]>(2), [0, 0]),
        rotation: withDefault(float, 0),
        scale: withDefault(floats<[number, number]>(2), [1, 1]),
        texCoord: optional(integer(0)),
      }),
    }),
  });

  const material = object({
    pbrMetallicRoughness: section({
      baseColorFactor: withDefault(floats<Vector4>(4), [1, 1, 1, 1]),
      baseColorTexture: optional(textureSlot),
      metallicFactor: withDefault(float, 1),
      roughnessFactor: withDefault(float, 1),
    }),
    emissiveFactor: withDefault(floats<Vector3>(3), [0, 0, 0]),
    emissiveTexture: optional(textureSlot),
    alphaMode: withDefault(oneOf("OPAQUE", "MASK", "BLEND"), "OPAQUE"),
    alphaCutoff: withDefault(float, 0.5),
    doubleSided: withDefault(flag, false),
    extensions: section({ KHR_materials_unlit: optional(object({})) }),
  });

  const primitive = object({
    attributes: dictionary(indexInto("accessors")),
    indices: optional(indexInto("accessors")),
    material: optional(indexInto("materials")),
    mode: withDefault(oneOf(0, 1, 2, 3, GL.TRIANGLES, GL.TRIANGLE_STRIP, GL.TRIANGLE_FAN), GL.TRIANGLES),
  });

  const node = object({
    name,
    children: list(indexInto("nodes")),
    mesh: optional(indexInto("meshes")),
    matrix: optional(floats<number[]>(16)),
    translation: withDefault(floats<Vector3>(3), [0, 0, 0]),
    rotation: withDefault(floats<Vector4>(4), [0, 0, 0, 1]),
    scale: withDefault(floats<Vector3>(3), [1, 1, 1]),
  });

  const file = object({
    buffers: list(object({ uri: optional(text), byteLength: integer(0) })),
    bufferViews: list(
      object({ buffer: indexInto("buffers"), byteOffset, byteLength: integer(0), byteStride: optional(integer(0)) }),
    ),
    accessors: list(accessor),
    images: list(object({ uri: optional(text), bufferView: optional(bufferView) })),
    samplers: list(sampler),
    textures: list(texture),
    materials: list(material),
    meshes: list(object({ primitives: list(primitive) })),
    nodes: list(node),
    scenes: list(object({ nodes: list(indexInto("nodes")) })),
    scene: optional(indexInto("scenes")),
  });

  return (value: unknown, path: string) => ({ ...file(value, path), defaultMaterial: material({}, "") });
}

type Vector3 = [number, number, number];
type Vector4 = [number, number, number, number];
