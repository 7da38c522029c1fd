import type { Assets } from "../../assets/assets.ts";
import type { MaterialHandle } from "../../assets/handles.ts";
import {
  ALPHA_MODES,
  createMaterial,
  type Material,
  TEXTURE_SLOTS,
  type TextureSlot,
  type TextureUse,
} from "../../assets/material.ts";
import { type Bindings, FixedUniforms } from "../../gpu/index.ts";
import type { Textures } from "../textures.ts";

/** All that a pipeline needs to know of a material. There is one object for each distinct form. */
export interface MaterialForm {
  readonly shader: string | undefined;
  readonly constants: Readonly<Record<string, number | boolean>>;
  readonly doubleSided: boolean;
  readonly masked: boolean;
  readonly transparent: boolean;
  readonly castShadow: boolean;
}

/** A material, ready to draw with. It is changed in place when its source is. */
export interface PreparedMaterial {
  source: Material;
  form: MaterialForm;
  bindings: Bindings;
}

const PLAIN = createMaterial();
const IDENTITY = [1, 0, 0, 1, 0, 0];
const COLOR_SLOTS: readonly TextureSlot[] = ["baseColorTexture", "emissiveTexture", "specularColorTexture"];

/** Prepares materials as soon as they are loaded, not when first seen. */
export class Materials {
  /** Rises when one comes, goes or changes its form, and not when only its values do. */
  revision = 0;
  /** Handle 0 is the plain material. */
  readonly all: Map<number, PreparedMaterial> = new Map();
  readonly #forms = new Map<string, MaterialForm>();

  constructor(
    private readonly assets: Assets,
    private readonly textures: Textures,
  ) {}

  /** `rebind` is for after textures have been removed. */
  update(rebind: boolean): void {
    for (const handle of this.all.keys()) {
      if (handle !== 0 && !this.assets.has("material", handle) && this.all.delete(handle)) this.revision++;
    }
    for (const handle of [0, ...this.assets.materialHandles()]) {
      const source = handle === 0 ? PLAIN : this.assets.material(handle as MaterialHandle);
      const known = this.all.get(handle);
      if (known?.source === source && !rebind) continue;
      const prepared = { source, form: this.#formOf(source), bindings: this.#bindingsOf(source) };
      if (prepared.form !== known?.form) this.revision++;
      this.all.set(handle, Object.assign(known ?? prepared, prepared));
    }
  }

  #formOf(source: Material): MaterialForm {
    const { shader, alphaMode, unlit, doubleSided, clearcoat, castShadow } = source;
    const bits = (holds: (use: TextureUse) => boolean): number =>
      TEXTURE_SLOTS.reduce(
        (mask, slot, index) => (source[slot] && holds(source[slot]) ? mask | (1 << index) : mask),
        0,
      );
    const transparent = alphaMode === "blend" || alphaMode === "additive";
    const constants = {
      MAPS: bits(() => true),
      MAPS_ON_UV1: bits(({ uvSet }) => uvSet === 1),
      MAPS_TRANSFORMED: bits(({ transform }) => transform.some((value, index) => value !== IDENTITY[index])),
      ALPHA_MODE: ALPHA_MODES.indexOf(alphaMode),
      UNLIT: unlit,
      DOUBLE_SIDED: doubleSided,
      CLEARCOAT: clearcoat > 0,
    };
    const form = {
      shader,
      constants,
      doubleSided,
      masked: alphaMode === "mask",
      transparent,
      castShadow: castShadow && !transparent,
    };
    return this.#forms.getOrInsert(JSON.stringify(form), form);
  }

  #bindingsOf(source: Material): Bindings {
    const { textures } = this;
    const { ior, specularColor } = source;
    const reflectance = ((ior - 1) / (ior + 1)) ** 2;
    const maps = TEXTURE_SLOTS.map((slot) => {
      const use = source[slot];
      return [
        slot,
        use ? textures.sampled(use.texture, COLOR_SLOTS.includes(slot) ? "color" : "data") : textures.white,
      ];
    });
    const custom = Object.entries(source.textures).map(([name, handle]) => [
      name,
      textures.sampled(handle, name.endsWith("Data") ? "data" : "color"),
    ]);
    const material = new FixedUniforms({
      ...source,
      dielectricReflectance: specularColor.map((channel) => channel * reflectance),
      uvTransforms: TEXTURE_SLOTS.map((slot) => source[slot]?.transform ?? IDENTITY),
    } as never);
    return { ...Object.fromEntries([...custom, ...maps]), material };
  }
}
