import { join } from "node:path";
import { Assets } from "../../engine/assets/assets.ts";
import { folderWith } from "../support/files.ts";
import { recordingLog } from "../support/log.ts";

export const TRIANGLE = [0, 0, 0, 1, 0, 0, 0, 1, 0];

const COMPONENT_TYPES = {
  Int8Array: 5120,
  Uint8Array: 5121,
  Int16Array: 5122,
  Uint16Array: 5123,
  Uint32Array: 5125,
  Float32Array: 5126,
};
const COMPONENTS = { SCALAR: 1, VEC2: 2, VEC3: 3, VEC4: 4 };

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

/** Loads a fixture, or a file's contents, and looks up its first part. */
export async function load(file, otherFiles = {}) {
  const { assets, folder, warnings } = assetsWith({ "model.glb": file.glb?.() ?? file, ...otherFiles });
  const model = await assets.loadModel(join(folder, "model.glb"));
  const [part] = model.nodes.flatMap(({ parts }) => parts);
  const material = part && assets.material(part.material);
  const texture = material?.baseColorTexture && assets.texture(material.baseColorTexture);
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
  model.nodes.forEach(({ parent, position, rotation, scale, parts }, index) => {
    need(parent >= -1 && parent < index, "parent");
    need(finite([...position, ...scale]) && Math.abs(Math.hypot(...rotation) - 1) < 1e-6, "pose");
    for (const part of parts) {
      const { positions, normals, uvs, colors, indices } = assets.mesh(part.mesh);
      const count = positions.length / 3;
      const sound = (values, size) => values.length === count * size && finite(values);
      need(sound(positions, 3) && sound(normals, 3), "positions or normals");
      need((!uvs || sound(uvs, 2)) && (!colors || sound(colors, 4)), "uvs or colors");
      need(indices.length > 0 && indices.length % 3 === 0 && indices.every((vertex) => vertex < count), "indices");
      const { baseColor, uvTransform, emissive, metallic, roughness, baseColorTexture } = assets.material(
        part.material,
      );
      need(finite([...baseColor, ...uvTransform, ...emissive, metallic, roughness]), "material");
      const image = baseColorTexture && assets.texture(baseColorTexture).image;
      need(!image || image.pixels.length === image.width * image.height * 4, "image");
    }
  });
  return flaws;
}

export const rounded = (values) => Array.from(values, (value) => Math.round(value * 1e4) / 1e4 + 0);
