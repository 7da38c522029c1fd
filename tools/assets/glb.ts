import { Document, type Material, type Mesh, NodeIO } from "@gltf-transform/core";
import { KHRMaterialsUnlit } from "@gltf-transform/extensions";
import type { Vec3 } from "bunsen";
import type { Sculpture } from "./sculpture.ts";

/** A node of a model. Pieces with the same sculpture share one mesh. */
export interface Piece {
  name: string;
  sculpture: Sculpture;
  /** Shows its colours as they are, whatever the light. */
  glows?: boolean;
  at?: Vec3;
  /** In radians about Y. */
  heading?: number;
  scale?: number;
}

const ROUGHNESS = 0.9;
const LARGEST_SHORT = 0xffff;

/** Sines differ in their last bits from one system to another, and the files must not. */
const snap = (value: number): number => Math.round(value * 1024) / 1024 + 0;

/** A binary glTF file. It has no normals, which in glTF asks for flat shading. */
export function encodeGlb(pieces: readonly Piece[]): Promise<Uint8Array> {
  const document = new Document();
  document.createBuffer();
  const scene = document.createScene();
  document.getRoot().setDefaultScene(scene);
  const materials = new Map<boolean, Material>();
  const meshes = new Map<Sculpture, Mesh>();
  for (const { name, sculpture, glows = false, at = [0, 0, 0], heading = 0, scale = 1 } of pieces) {
    const material = materials.getOrInsertComputed(glows, () => createMaterial(document, glows));
    const node = document
      .createNode(name)
      .setMesh(meshes.getOrInsertComputed(sculpture, () => createMesh(document, sculpture, material)))
      .setTranslation(at.map(snap) as Vec3)
      .setRotation([0, Math.fround(Math.sin(heading / 2)), 0, Math.fround(Math.cos(heading / 2))])
      .setScale([snap(scale), snap(scale), snap(scale)]);
    scene.addChild(node);
  }
  return new NodeIO().registerExtensions([KHRMaterialsUnlit]).writeBinary(document);
}

function createMaterial(document: Document, glows: boolean): Material {
  const material = document
    .createMaterial(glows ? "glow" : "matte")
    .setMetallicFactor(0)
    .setRoughnessFactor(ROUGHNESS);
  if (glows) material.setExtension("KHR_materials_unlit", document.createExtension(KHRMaterialsUnlit).createUnlit());
  return material;
}

function createMesh(document: Document, { corners }: Sculpture, material: Material): Mesh {
  const positions: number[] = [];
  const colors: number[] = [];
  const known = new Map<string, number>();
  const indices = corners.map((corner) => {
    const position = corner.position.map(snap);
    const color = [...corner.color, 1].map((channel) => Math.round(channel * LARGEST_SHORT));
    return known.getOrInsertComputed(`${position} ${color}`, () => {
      positions.push(...position);
      colors.push(...color);
      return known.size;
    });
  });
  const accessor = () => document.createAccessor().setBuffer(document.getRoot().listBuffers()[0]);
  const primitive = document
    .createPrimitive()
    .setMaterial(material)
    .setIndices(accessor().setArray(new Uint16Array(indices)))
    .setAttribute("POSITION", accessor().setType("VEC3").setArray(new Float32Array(positions)))
    .setAttribute("COLOR_0", accessor().setType("VEC4").setNormalized(true).setArray(new Uint16Array(colors)));
  return document.createMesh().addPrimitive(primitive);
}
