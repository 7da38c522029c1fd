import { saturate } from "../../base/numbers.ts";
import { type ImageSource, orProblem } from "../image-source.ts";
import { mapSlots, TEXTURE_SLOTS, type TextureSlot } from "../material.ts";
import { type LoadContext, type LoadedMaterial, type LoadedTexture, loadedMaterial } from "../model.ts";
import { createSampling, type TextureSampling } from "../texture.ts";
import { resolveUri } from "./resources.ts";
import { type Entry, GL, type Gltf } from "./schema.ts";

type Slot = NonNullable<Entry<"materials">["normalTexture"]>;
type Color = [number, number, number];

/** A material, and what it asks of the meshes that it is drawn on. */
export interface Surface {
  material: LoadedMaterial;
  /** For points and lines without normals, which glTF draws without lighting. */
  unlit: LoadedMaterial;
  /** The n of the TEXCOORD_n that its maps read as set 0, and as set 1. */
  texCoords: [number | undefined, number | undefined];
}

const WRAPS = { [GL.REPEAT]: "repeat", [GL.CLAMP_TO_EDGE]: "clamp", [GL.MIRRORED_REPEAT]: "mirror" } as const;
const ALPHA_MODES = { OPAQUE: "opaque", MASK: "mask", BLEND: "blend" } as const;

/** Reads the materials of one file as they are asked for, each once. */
export class MaterialReader {
  readonly #surfaces = new Map<Entry<"materials">, Surface>();
  readonly #images = new Map<number, ImageSource>();

  constructor(
    private readonly gltf: Gltf,
    private readonly views: Uint8Array[],
    private readonly context: LoadContext,
  ) {}

  read(index: number | undefined): Surface {
    const source = index === undefined ? this.gltf.defaultMaterial : this.gltf.materials[index];
    return this.#surfaces.getOrInsertComputed(source, () => {
      const { pbrMetallicRoughness, extensions } = source;
      const slots: Record<TextureSlot, Slot | undefined> = {
        ...source,
        ...pbrMetallicRoughness,
        ...extensions.KHR_materials_specular,
        ...extensions.KHR_materials_clearcoat,
      };
      const wanted = [...new Set(TEXTURE_SLOTS.flatMap((slot) => slots[slot] ?? []).map(texCoordOf))];
      if (wanted.length > 2) {
        this.context.warn(
          `materials[${index}] uses ${wanted.length} sets of texture coordinates, and only two are kept.`,
        );
      }
      const texCoords = placeTexCoords(wanted);
      const maps = mapSlots((slot) => slots[slot] && this.#map(slots[slot], texCoords));
      const material = loadedMaterial(factorsOf(source), maps);
      return { material, unlit: material.unlit ? material : { ...material, unlit: true }, texCoords };
    });
  }

  #map(slot: Slot, texCoords: Surface["texCoords"]): LoadedTexture {
    const { source, sampler, extensions } = this.gltf.textures[slot.index];
    const image = extensions.EXT_texture_webp.source ?? source;
    const { offset, rotation, scale } = slot.extensions.KHR_texture_transform;
    const [sin, cos] = [Math.sin(rotation), Math.cos(rotation)];
    return {
      image:
        image === undefined
          ? { problem: `textures[${slot.index}] has no PNG, JPEG or WebP image.` }
          : this.#images.getOrInsertComputed(image, () => this.#image(image)),
      sampling: sampler === undefined ? createSampling() : samplingOf(this.gltf.samplers[sampler]),
      uvSet: texCoordOf(slot) === texCoords[1] ? 1 : 0,
      // Scale, then rotate, then offset. The rotation is counter-clockwise on an image, where v points down.
      transform: [cos * scale[0], 0 - sin * scale[0], sin * scale[1], cos * scale[1], offset[0], offset[1]],
    };
  }

  #image(index: number): ImageSource {
    const { uri, bufferView } = this.gltf.images[index];
    const name = `images[${index}]`;
    if (bufferView !== undefined) return { name, bytes: this.views[bufferView] };
    if (uri) return orProblem(() => resolveUri(uri, this.context.path, name));
    return { problem: `${name} has neither a uri nor a bufferView.` };
  }
}

/** Exporters stray outside the ranges that glTF allows, so each factor is brought back in. */
function factorsOf(source: Entry<"materials">): Parameters<typeof loadedMaterial>[0] {
  const { pbrMetallicRoughness: base, extensions } = source;
  const { KHR_materials_specular: specular, KHR_materials_clearcoat: clearcoat } = extensions;
  const { ior } = extensions.KHR_materials_ior;
  const { emissiveStrength } = extensions.KHR_materials_emissive_strength;
  const color = (values: number[], scale = 1) => values.slice(0, 3).map((value) => Math.max(value * scale, 0)) as Color;
  return {
    baseColor: [...color(base.baseColorFactor), saturate(base.baseColorFactor[3])],
    metallic: saturate(base.metallicFactor),
    roughness: saturate(base.roughnessFactor),
    emissive: color(source.emissiveFactor, emissiveStrength),
    normalScale: source.normalTexture?.scale,
    occlusionStrength: saturate(source.occlusionTexture?.strength ?? 1),
    ior: ior === 0 ? 0 : Math.max(ior, 1),
    specular: saturate(specular.specularFactor),
    specularColor: color(specular.specularColorFactor),
    clearcoat: saturate(clearcoat.clearcoatFactor),
    clearcoatRoughness: saturate(clearcoat.clearcoatRoughnessFactor),
    clearcoatNormalScale: clearcoat.clearcoatNormalTexture?.scale,
    alphaMode: ALPHA_MODES[source.alphaMode],
    alphaCutoff: Math.max(source.alphaCutoff, 0),
    unlit: extensions.KHR_materials_unlit !== undefined,
    doubleSided: source.doubleSided,
  };
}

function texCoordOf({ texCoord, extensions }: Slot): number {
  return extensions.KHR_texture_transform.texCoord ?? texCoord;
}

/** Keeps the first two, which belong to the maps that show most. Sets 0 and 1 keep their own places. */
function placeTexCoords([first, second]: number[]): Surface["texCoords"] {
  return first === 1 || second === 0 ? [second, first] : [first, second];
}

function samplingOf({ magFilter, minFilter, wrapS, wrapT }: Entry<"samplers">): TextureSampling {
  return createSampling({
    // There is one filter for both directions, and magnification is where the choice shows.
    filter: (magFilter ?? minFilter) === GL.NEAREST ? "nearest" : "linear",
    mipmaps: minFilter !== GL.NEAREST && minFilter !== GL.LINEAR,
    wrapU: WRAPS[wrapS],
    wrapV: WRAPS[wrapT],
  });
}
