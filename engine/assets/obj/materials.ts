import { type LoadContext, type LoadedMaterial, type LoadedTexture, loadedMaterial, loadedTexture } from "../model.ts";
import { createSampling } from "../texture.ts";
import { Images, sourceOf } from "./images.ts";
import type { Libraries } from "./libraries.ts";
import { type MtlMap, type MtlMaterial, materialKey } from "./mtl.ts";
import { quote } from "./statements.ts";

/** What exporters write after `usemtl` for faces that have no material. */
const NO_MATERIAL = /^(|\(null\)|none|default)$/i;

/** The material for each of the names. OBJ promises nothing about winding, so all are double-sided. */
export async function readMaterials(
  names: Iterable<string>,
  { materials, complete }: Libraries,
  context: LoadContext,
): Promise<Map<string, LoadedMaterial>> {
  const images = new Images(context);
  const plain = loadedMaterial({ doubleSided: true });
  // A colour and not a checker, which would need the faces to have uvs.
  const placeholder = loadedMaterial({ baseColor: [1, 0, 1], doubleSided: true });
  const loaded = new Map<string, LoadedMaterial>();
  for (const name of names) {
    const source = materials.get(materialKey(name));
    // One at a time, so that only one material's images are open.
    if (source) loaded.set(name, await convert(source, images));
    else loaded.set(name, NO_MATERIAL.test(name) ? plain : placeholder);
  }
  const missing = [...loaded.keys()].filter((name) => loaded.get(name) === placeholder);
  if (complete && missing.length > 0) {
    const others = missing.length > 5 ? ` or ${missing.length - 5} others` : "";
    context.warn(
      `no MTL file defines ${missing.slice(0, 5).map(quote).join(", ")}${others}. Magenta is shown instead.`,
    );
  }
  return loaded;
}

/** MTL describes Phong shading, so this follows how Blender writes a physically based material into it. */
async function convert(mtl: MtlMaterial, images: Images): Promise<LoadedMaterial> {
  const { map_kd: colorMap, map_ke: emissiveMap, map_d: mask, bump } = mtl;
  const metallicMap = mtl.map_pm ?? (mtl.fromBlender ? mtl.map_refl : undefined);
  const roughnessMap = mtl.map_pr ?? (mtl.fromBlender ? mtl.map_ns : undefined);
  const packedMap = roughnessMap ?? metallicMap;
  const packed = packedMap && (await images.metallicRoughness(metallicMap, roughnessMap));
  const normalMap = mtl.norm ?? (bump && (await images.isNormalMap(bump)) ? bump : undefined);
  const masked = mask && (await images.masked(colorMap, mask));

  // Beside a map, exporters leave black or a stale grey in Kd.
  const [red, green, blue] = colorMap ? [1, 1, 1] : (mtl.kd ?? [0.8, 0.8, 0.8]).map(unit);
  const [glowR, glowG, glowB] = mtl.ke?.some((value) => value > 0) ? mtl.ke : Array(3).fill(emissiveMap ? 1 : 0);
  // Some exporters write Tr as they would d, and nobody exports a surface to be invisible.
  const alpha = unit(mtl.d ?? (mtl.tr === 1 ? 1 : 1 - (mtl.tr ?? 0)));
  // Blender marks a metal by a model with reflections, and keeps its metalness in Ka.
  const metallic = mtl.pm ?? (mtl.fromBlender && (mtl.illum === 3 || mtl.illum === 6) ? (mtl.ka?.[0] ?? 0) : 0);
  const roughness = mtl.pr ?? 1 - Math.sqrt(unit((mtl.ns ?? 0) / 1000));
  const colorPlacement = colorMap ?? (masked && mask);
  return loadedMaterial(
    {
      baseColor: [red, green, blue, alpha],
      emissive: [Math.max(0, glowR), Math.max(0, glowG), Math.max(0, glowB)],
      metallic: packed && metallicMap ? 1 : unit(metallic),
      roughness: packed && roughnessMap ? 1 : unit(roughness),
      // A Ks of 0.5 is the usual reflectance of 4%.
      specular: mtl.ks ? unit(2 * Math.max(...mtl.ks)) : 1,
      // An index of 1 is what many write when they have none. It would remove all reflection.
      ior: mtl.ni !== undefined && mtl.ni > 1 ? mtl.ni : undefined,
      clearcoat: unit(mtl.pc ?? 0),
      clearcoatRoughness: unit(mtl.pcr ?? 0),
      normalScale: normalMap?.strength,
      alphaMode: alpha < 1 || (masked && !masked.cutOut) ? "blend" : masked ? "mask" : "opaque",
      doubleSided: true,
    },
    {
      baseColorTexture: colorPlacement && texture(colorPlacement, masked?.image),
      emissiveTexture: emissiveMap && texture(emissiveMap),
      normalTexture: normalMap && texture(normalMap),
      metallicRoughnessTexture: packed && texture(packedMap, packed),
    },
  );
}

function texture(map: MtlMap, image = sourceOf(map)): LoadedTexture {
  const { scale, offset, clamp } = map;
  const wrap = clamp ? "clamp" : "repeat";
  return loadedTexture(image, {
    sampling: createSampling({ wrapU: wrap, wrapV: wrap }),
    // The file scales v from the bottom of the image, and ours runs from the top.
    transform: [scale[0], 0, 0, scale[1], offset[0], 1 - scale[1] - offset[1]],
  });
}

function unit(value: number): number {
  return Math.min(1, Math.max(0, value));
}
