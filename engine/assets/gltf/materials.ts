import type { LoadedMaterial } from "../model.ts";
import type { TextureData } from "../texture.ts";
import type { Gltf } from "./schema.ts";

/** A material as the file has it. */
export type GltfMaterial = Gltf["materials"][number];

/** The set of texture coordinates that the base colour texture uses, if there is one. */
export function uvSetOf({ pbrMetallicRoughness: { baseColorTexture: slot } }: GltfMaterial): number | undefined {
  return slot && (slot.extensions.KHR_texture_transform.texCoord ?? slot.texCoord);
}

/** `textureAt` gives the file's textures by index. */
export async function readMaterial(
  material: GltfMaterial,
  textureAt: (index: number) => Promise<TextureData>,
): Promise<LoadedMaterial> {
  const { baseColorFactor, baseColorTexture, metallicFactor, roughnessFactor } = material.pbrMetallicRoughness;
  const { offset = [0, 0], rotation = 0, scale = [1, 1] } = baseColorTexture?.extensions.KHR_texture_transform ?? {};
  const [sin, cos] = [Math.sin(rotation), Math.cos(rotation)];
  return {
    baseColor: baseColorFactor,
    baseColorTexture: baseColorTexture && (await textureAt(baseColorTexture.index)),
    // Scale, then rotate, then offset. The rotation is counter-clockwise on an image, where v points down.
    uvTransform: [cos * scale[0], 0 - sin * scale[0], sin * scale[1], cos * scale[1], offset[0], offset[1]],
    metallic: saturate(metallicFactor),
    roughness: saturate(roughnessFactor),
    // Without the map that confines it, the factor would make the whole surface glow.
    emissive: material.emissiveTexture ? [0, 0, 0] : material.emissiveFactor,
    unlit: material.extensions.KHR_materials_unlit !== undefined,
    doubleSided: material.doubleSided,
    alphaCutoff: material.alphaMode === "MASK" ? Math.max(material.alphaCutoff, 0) : 0,
  };
}

function saturate(value: number): number {
  return Math.min(Math.max(value, 0), 1);
}
