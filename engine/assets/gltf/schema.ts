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
  POINTS: 0,
  LINES: 1,
  LINE_LOOP: 2,
  LINE_STRIP: 3,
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
  "EXT_mesh_gpu_instancing",
  "EXT_meshopt_compression",
  "EXT_texture_webp",
  "KHR_draco_mesh_compression",
  "KHR_lights_punctual",
  "KHR_materials_clearcoat",
  "KHR_materials_emissive_strength",
  "KHR_materials_ior",
  "KHR_materials_specular",
  "KHR_materials_unlit",
  "KHR_mesh_quantization",
  "KHR_meshopt_compression",
  "KHR_texture_transform",
];

/** The part of a glTF file that the engine reads. Types are checked, references lead somewhere, defaults are in. */
export type Gltf = ReturnType<ReturnType<typeof gltfShape>>;

/** One entry of one of a file's lists. */
export type Entry<Key extends keyof Gltf> = Gltf[Key] extends (infer Item)[] ? Item : never;

/** A primitive as the file has it. */
export type Primitive = Entry<"meshes">["primitives"][number];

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
  const indexInto = (key: string, items = json[key]): Shape<number> => {
    const count = Array.isArray(items) ? items.length : 0;
    const expected = `an index into ${key}, of which the file has ${count}`;
    return matching(expected, (value) => Number.isInteger(value) && Number(value) >= 0 && Number(value) < count);
  };
  const section = <Value>(fields: Parameters<typeof object<Value>>[0]) => withDefault(object<Value>(fields), {});
  const name = withDefault(text, "");
  const byteOffset = withDefault(integer(0), 0);
  const bufferView = indexInto("bufferViews");
  const attributes = dictionary(indexInto("accessors"));
  const white = withDefault(floats<Vector3>(3), [1, 1, 1]);
  const wrap = withDefault(oneOf(GL.REPEAT, GL.CLAMP_TO_EDGE, GL.MIRRORED_REPEAT), GL.REPEAT);

  const meshopt = object({
    buffer: indexInto("buffers"),
    byteOffset,
    byteLength: integer(0),
    byteStride: integer(1),
    count: integer(0),
    mode: oneOf("ATTRIBUTES", "TRIANGLES", "INDICES"),
    filter: withDefault(oneOf("NONE", "OCTAHEDRAL", "QUATERNION", "EXPONENTIAL", "COLOR"), "NONE"),
  });

  const view = object({
    buffer: indexInto("buffers"),
    byteOffset,
    byteLength: integer(0),
    byteStride: optional(integer(0)),
    extensions: section({ KHR_meshopt_compression: optional(meshopt), EXT_meshopt_compression: optional(meshopt) }),
  });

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
    // Of a normal map, and of an occlusion map.
    scale: withDefault(float, 1),
    strength: withDefault(float, 1),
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
      metallicRoughnessTexture: optional(textureSlot),
      metallicFactor: withDefault(float, 1),
      roughnessFactor: withDefault(float, 1),
    }),
    normalTexture: optional(textureSlot),
    occlusionTexture: optional(textureSlot),
    emissiveFactor: withDefault(floats<Vector3>(3), [0, 0, 0]),
    emissiveTexture: optional(textureSlot),
    alphaMode: withDefault(oneOf("OPAQUE", "MASK", "BLEND"), "OPAQUE"),
    alphaCutoff: withDefault(float, 0.5),
    doubleSided: withDefault(flag, false),
    extensions: section({
      KHR_materials_unlit: optional(object({})),
      KHR_materials_emissive_strength: section({ emissiveStrength: withDefault(float, 1) }),
      KHR_materials_ior: section({ ior: withDefault(float, 1.5) }),
      KHR_materials_specular: section({
        specularFactor: withDefault(float, 1),
        specularTexture: optional(textureSlot),
        specularColorFactor: white,
        specularColorTexture: optional(textureSlot),
      }),
      KHR_materials_clearcoat: section({
        clearcoatFactor: withDefault(float, 0),
        clearcoatTexture: optional(textureSlot),
        clearcoatRoughnessFactor: withDefault(float, 0),
        clearcoatRoughnessTexture: optional(textureSlot),
        clearcoatNormalTexture: optional(textureSlot),
      }),
    }),
  });

  const primitive = object({
    attributes,
    targets: list(attributes),
    indices: optional(indexInto("accessors")),
    material: optional(indexInto("materials")),
    mode: withDefault(
      oneOf(GL.POINTS, GL.LINES, GL.LINE_LOOP, GL.LINE_STRIP, GL.TRIANGLES, GL.TRIANGLE_STRIP, GL.TRIANGLE_FAN),
      GL.TRIANGLES,
    ),
    extensions: section({
      KHR_draco_mesh_compression: optional(object({ bufferView, attributes: dictionary(integer(0)) })),
    }),
  });

  const camera = object({
    type: oneOf("perspective", "orthographic"),
    perspective: optional(object({ yfov: float, znear: float, zfar: optional(float) })),
    orthographic: optional(object({ ymag: float, znear: float, zfar: float })),
  });

  const light = object({
    type: oneOf("directional", "point", "spot"),
    color: white,
    intensity: withDefault(float, 1),
    range: optional(float),
    spot: section({ innerConeAngle: withDefault(float, 0), outerConeAngle: withDefault(float, Math.PI / 4) }),
  });
  const { lights } = object({
    extensions: section({ KHR_lights_punctual: section({ lights: list(light) }) }),
  })(json, "").extensions.KHR_lights_punctual;

  const animation = object({
    name,
    channels: list(object({ sampler: integer(0), target: object({ node: optional(indexInto("nodes")), path: text }) })),
    samplers: list(
      object({
        input: indexInto("accessors"),
        output: indexInto("accessors"),
        interpolation: withDefault(oneOf("STEP", "LINEAR", "CUBICSPLINE"), "LINEAR"),
      }),
    ),
  });

  const node = object({
    name,
    children: list(indexInto("nodes")),
    mesh: optional(indexInto("meshes")),
    skin: optional(indexInto("skins")),
    camera: optional(indexInto("cameras")),
    weights: list(float),
    matrix: optional(floats<number[]>(16)),
    translation: withDefault(floats<Vector3>(3), [0, 0, 0]),
    rotation: withDefault(floats<Vector4>(4), [0, 0, 0, 1]),
    scale: withDefault(floats<Vector3>(3), [1, 1, 1]),
    extensions: section({
      KHR_lights_punctual: optional(object({ light: indexInto("lights", lights) })),
      EXT_mesh_gpu_instancing: optional(object({ attributes })),
    }),
  });

  const file = object({
    buffers: list(object({ uri: optional(text), byteLength: integer(0) })),
    bufferViews: list(view),
    accessors: list(accessor),
    images: list(object({ uri: optional(text), bufferView: optional(bufferView) })),
    samplers: list(sampler),
    textures: list(texture),
    materials: list(material),
    meshes: list(object({ primitives: list(primitive), weights: list(float) })),
    skins: list(object({ joints: list(indexInto("nodes")), inverseBindMatrices: optional(indexInto("accessors")) })),
    animations: list(animation),
    cameras: list(camera),
    nodes: list(node),
    scenes: list(object({ name, nodes: list(indexInto("nodes")) })),
    scene: optional(indexInto("scenes")),
  });

  return (value: unknown, path: string) => ({ ...file(value, path), lights, defaultMaterial: material({}, "") });
}

type Vector3 = [number, number, number];
type Vector4 = [number, number, number, number];
