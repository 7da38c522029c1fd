import { join } from "node:path";
import { Assets } from "../../engine/assets/assets.ts";
import { TEXTURE_SLOTS } from "../../engine/assets/material.ts";
import { folderWith } from "../support/files.ts";
import { recordingLog } from "../support/log.ts";

export const TRIANGLE = [0, 0, 0, 1, 0, 0, 0, 1, 0];

/** The same values for each vertex of a triangle. */
export const thrice = (...values) => [...values, ...values, ...values];

const COMPONENT_TYPES = {
  Int8Array: 5120,
  Uint8Array: 5121,
  Int16Array: 5122,
  Uint16Array: 5123,
  Uint32Array: 5125,
  Float32Array: 5126,
};
const COMPONENTS = { SCALAR: 1, VEC2: 2, VEC3: 3, VEC4: 4, MAT4: 16 };

/** A glTF file of one node with one primitive, for a test to change through `json`, `primitive` and the methods. */
export function gltfFile(positions = TRIANGLE) {
  const primitive = { attributes: {} };
  const json = {
    asset: { version: "2.0" },
    scene: 0,
    scenes: [{ nodes: [0] }],
    nodes: [{ mesh: 0 }],
    meshes: [{ primitives: [primitive] }],
    accessors: [],
    bufferViews: [],
    buffers: [{ byteLength: 0 }],
  };
  const file = {
    json,
    primitive,
    binary: Buffer.alloc(0),
    view(array, fields = {}) {
      const [byteOffset, byteLength] = [file.binary.length, array.byteLength];
      const bytes = new Uint8Array(array.buffer, array.byteOffset, byteLength);
      file.binary = Buffer.concat([file.binary, bytes, Buffer.alloc(-byteLength & 3)]);
      json.buffers[0].byteLength = file.binary.length;
      return json.bufferViews.push({ buffer: 0, byteOffset, byteLength, ...fields }) - 1;
    },
    accessor(array, type, fields = {}) {
      const [componentType, count] = [COMPONENT_TYPES[array.constructor.name], array.length / COMPONENTS[type]];
      return json.accessors.push({ bufferView: file.view(array), componentType, type, count, ...fields }) - 1;
    },
    floats: (values, type) => file.accessor(new Float32Array(values), type),
    /** Adds an animation of one channel. */
    animate(path, times, output, interpolation, node = 0) {
      const samplers = [{ input: file.floats(times, "SCALAR"), output, interpolation }];
      json.animations = [...(json.animations ?? []), { samplers, channels: [{ sampler: 0, target: { node, path } }] }];
      return file;
    },
    /** Skins the first node to new ones, with every vertex on the first of them. */
    skin(...joints) {
      const indices = joints.map((joint) => json.nodes.push(joint) - 1);
      json.scenes[0].nodes.push(...indices);
      json.skins = [{ joints: indices }];
      json.nodes[0].skin = 0;
      primitive.attributes.JOINTS_0 = file.accessor(new Uint8Array(12), "VEC4");
      primitive.attributes.WEIGHTS_0 = file.floats(thrice(1, 0, 0, 0), "VEC4");
      return file;
    },
    /** Gives the primitive a material whose base colour is `image`. */
    texture(image, slot = {}, sampler = {}) {
      primitive.attributes.TEXCOORD_0 = file.accessor(new Float32Array([0, 0, 1, 0, 0, 1]), "VEC2");
      primitive.material = 0;
      json.materials = [{ pbrMetallicRoughness: { baseColorTexture: { index: 0, ...slot } } }];
      Object.assign(json, { textures: [{ source: 0, sampler: 0 }], samplers: [sampler], images: [image] });
      return file;
    },
    text(uri = `data:application/octet-stream;base64,${file.binary.toString("base64")}`) {
      return JSON.stringify({ ...json, buffers: [{ ...json.buffers[0], uri }] });
    },
    glb: (padding = " ") => glbOf(json, file.binary, padding),
  };
  primitive.attributes.POSITION = file.accessor(new Float32Array(positions), "VEC3");
  return file;
}

export function glbOf(json, binary, padding = " ") {
  const source = Buffer.from(JSON.stringify(json) ?? "");
  const text = Buffer.concat([source, Buffer.alloc(4 - (source.length % 4), padding)]);
  const word = (value) => new Uint8Array(new Uint32Array([value]).buffer);
  const chunk = (tag, data) => [word(data.length), Buffer.from(tag), data];
  const body = Buffer.concat([...chunk("JSON", text), ...chunk("BIN\0", binary)]);
  return Buffer.concat([Buffer.from("glTF"), word(2), word(12 + body.length), body]);
}

export function assetsWith(files = {}) {
  const [folder, log] = [folderWith(files), recordingLog()];
  return { assets: new Assets({ folder, log }), folder, warnings: log.warnings };
}

/** One for all fixtures, since each would start a worker. */
const sharedLog = recordingLog();
const sharedAssets = new Assets({ log: sharedLog });

/** Loads a fixture, or a file's contents, and looks up its first part. */
export async function load(file, otherFiles = {}, options = {}) {
  const [assets, folder] = [sharedAssets, folderWith({ "model.glb": file.glb?.() ?? file, ...otherFiles })];
  const model = await assets.loadModel(join(folder, "model.glb"), options);
  const warnings = sharedLog.warnings.splice(0);
  const [part] = model.nodes.flatMap(({ parts }) => parts);
  const material = part && assets.material(part.material);
  const texture = material?.baseColorTexture && assets.texture(material.baseColorTexture.texture);
  return { assets, model, warnings, mesh: part && assets.mesh(part.mesh), material, texture };
}

/** The positions of a mesh's corners, one triangle after another. */
export function cornersOf({ positions, indices }) {
  return [...indices].flatMap((index) => [...positions.subarray(3 * index, 3 * index + 3)]);
}

/** Everything in a model that a renderer could trip over. */
export function flawsOf(assets, model) {
  const flaws = [];
  const need = (condition, flaw) => condition || flaws.push(flaw);
  const finite = (values) => values.every((value) => Number.isFinite(Math.fround(value)));
  need(finite([...model.bounds.min, ...model.bounds.max]), "bounds");
  model.nodes.forEach((node, index) => {
    need(node.parent >= -1 && node.parent < index, "parent");
    for (const { position, rotation, scale } of [node, ...(node.instances ?? [])]) {
      need(finite([...position, ...scale]) && Math.abs(Math.hypot(...rotation) - 1) < 1e-6, "pose");
    }
    for (const part of node.parts) {
      const mesh = assets.mesh(part.mesh);
      const { indices, joints, weights, morphTargets } = mesh;
      const count = mesh.positions.length / 3;
      const sound = (values, size) => !values || (values.length === count * size && finite(values));
      const sizes = { positions: 3, normals: 3, uvs: 2, uvs1: 2, colors: 4, tangents: 4, joints: 4, weights: 4 };
      for (const [key, size] of Object.entries(sizes)) need(sound(mesh[key], size), key);
      const corners = { triangles: 3, lines: 2, points: 1 }[mesh.mode];
      need(
        indices.length > 0 && indices.length % corners === 0 && indices.every((vertex) => vertex < count),
        "indices",
      );
      need(!joints || joints.every((joint) => joint < model.skins[node.skin].joints.length), "joints");
      need(!weights || Math.abs(weights.reduce((a, b) => a + b) / count - 1) < 1e-4, "sum of weights");
      need(morphTargets?.length === node.weights?.length, "morph weights");
      need(
        (morphTargets ?? []).flatMap(Object.values).every((offsets) => sound(offsets, 3)),
        "morph targets",
      );

      const material = assets.material(part.material);
      need(finite([...material.baseColor, ...material.emissive, material.metallic, material.roughness]), "material");
      for (const { texture, transform } of TEXTURE_SLOTS.flatMap((slot) => material[slot] ?? [])) {
        const { width, height, pixels } = assets.texture(texture).image;
        need(pixels.length === width * height * 4 && finite(transform), "map");
      }
    }
  });
  for (const { joints, inverseBindMatrices: matrices } of model.skins) {
    need(
      joints.every((joint) => model.nodes[joint]) && matrices.length === 16 * joints.length && finite(matrices),
      "skin",
    );
  }
  for (const { node, path, interpolation, times, values } of model.animations.flatMap(({ channels }) => channels)) {
    const size = model.nodes[node][path].length * (interpolation === "cubic" ? 3 : 1);
    need(values.length === times.length * size && finite(values), "keys");
    need(finite(times) && times.every((time, key) => !(time <= times[key - 1])), "times");
  }
  return flaws;
}

export const rounded = (values) => Array.from(values, (value) => Math.round(value * 1e4) / 1e4 + 0);
