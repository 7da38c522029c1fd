import { BunsenError } from "../base/errors.ts";
import type { TextureHandle } from "./handles.ts";

/** The maps of a material. Those named for a colour, and the emissive one, hold sRGB. Channels are as in glTF. */
export const TEXTURE_SLOTS = [
  "baseColorTexture",
  "metallicRoughnessTexture",
  "normalTexture",
  "occlusionTexture",
  "emissiveTexture",
  "specularTexture",
  "specularColorTexture",
  "clearcoatTexture",
  "clearcoatRoughnessTexture",
  "clearcoatNormalTexture",
] as const;

/** The name of one of a material's maps. */
export type TextureSlot = (typeof TEXTURE_SLOTS)[number];

/** A texture, and how it is laid on a mesh. */
export interface TextureUse {
  /** The map's image. */
  texture: TextureHandle;
  /** 0 for the mesh's `uvs`, 1 for its `uvs1`. */
  uvSet: 0 | 1;
  /** u' = a·u + c·v + tx and v' = b·u + d·v + ty. */
  transform: [a: number, b: number, c: number, d: number, tx: number, ty: number];
}

/** A metallic-roughness surface, as in glTF. Colours are linear, and each map multiplies its factor. */
export interface Material extends Record<TextureSlot, TextureUse | undefined> {
  /** Linear RGB, and the opacity that `alphaMode` uses. */
  baseColor: [r: number, g: number, b: number, a: number];
  /** From 0 for a non-metal to 1 for a metal. */
  metallic: number;
  /** From 0 for a mirror to 1 for a matt surface. */
  roughness: number;
  /** May exceed 1. */
  emissive: [r: number, g: number, b: number];
  /** The strength of `normalTexture`. */
  normalScale: number;
  /** The strength of `occlusionTexture`, from 0 to 1. */
  occlusionStrength: number;
  /** The index of refraction, which sets how much a non-metal reflects. As in glTF, 0 stands for infinity. */
  ior: number;
  /** Scales the reflection of a non-metal. */
  specular: number;
  /** Tints the reflection of a non-metal. */
  specularColor: [r: number, g: number, b: number];
  /** The strength of a layer of varnish. */
  clearcoat: number;
  /** The varnish's own roughness, from 0 to 1. */
  clearcoatRoughness: number;
  /** The strength of `clearcoatNormalTexture`. */
  clearcoatNormalScale: number;
  /** `additive` brightens what lies behind, as fire does. */
  alphaMode: "opaque" | "mask" | "blend" | "additive";
  /** In `mask` mode, a fragment with less alpha than this is discarded. */
  alphaCutoff: number;
  /** Shows the base colour as it is, whatever the lights. */
  unlit: boolean;
  /** Draws the backs of triangles too. */
  doubleSided: boolean;
  /** Whether what is drawn with it casts shadows. */
  castShadow: boolean;
  /** A file in the shader folders that holds a custom surface function. */
  shader: string | undefined;
  /** The values of that function's uniforms. `setMaterial` changes only those that it names. */
  uniforms: Readonly<Record<string, number | boolean | ArrayLike<number>>>;
  /** That function's textures. `setMaterial` changes only those that it names. */
  textures: Readonly<Record<string, TextureHandle>>;
}

/** What a map can be set to. */
export type TextureInput =
  TextureHandle | { texture: TextureHandle; uvSet?: 0 | 1; transform?: Readonly<TextureUse["transform"]> };

/** The fields to set. The default is white, opaque, not metallic, with a roughness of 0.6. */
export type MaterialInput = {
  [Key in Exclude<keyof Material, "baseColor" | TextureSlot>]?: Readonly<Material[Key]>;
} & Partial<Record<TextureSlot, TextureInput>> & {
    /** Linear RGB or RGBA. */
    baseColor?: readonly [r: number, g: number, b: number, a?: number];
  };

/** Shaders know each by its index. */
export const ALPHA_MODES = ["opaque", "mask", "blend", "additive"] as const;

const DEFAULTS: Readonly<Material> = {
  baseColor: [1, 1, 1, 1],
  metallic: 0,
  roughness: 0.6,
  emissive: [0, 0, 0],
  normalScale: 1,
  occlusionStrength: 1,
  ior: 1.5,
  specular: 1,
  specularColor: [1, 1, 1],
  clearcoat: 0,
  clearcoatRoughness: 0,
  clearcoatNormalScale: 1,
  alphaMode: "opaque",
  alphaCutoff: 0.5,
  unlit: false,
  doubleSided: false,
  castShadow: true,
  shader: undefined,
  uniforms: {},
  textures: {},
  ...mapSlots(() => undefined),
};

/** An object with a value for each slot. */
export function mapSlots<Value>(make: (slot: TextureSlot) => Value): Record<TextureSlot, Value> {
  return Object.fromEntries(TEXTURE_SLOTS.map((slot) => [slot, make(slot)])) as Record<TextureSlot, Value>;
}

/** Every texture that a material names. */
export function texturesOf(material: Material): TextureHandle[] {
  const maps = TEXTURE_SLOTS.flatMap((slot) => material[slot] ?? []);
  return [...maps.map(({ texture }) => texture), ...Object.values(material.textures)];
}

/** A new material: `base` with `changes` checked and applied. An explicit undefined removes a map or the shader. */
export function createMaterial(changes: MaterialInput = {}, base: Readonly<Material> = DEFAULTS): Material {
  checkKeys("A material", changes, Object.keys(DEFAULTS));
  const field = <Key extends keyof Material>(key: Key) => (changes[key] ?? base[key]) as Material[Key];
  const scalar = (key: keyof Material, min: number, max: number): number => {
    const value = field(key);
    if (isFloat(value) && value >= min && value <= max) return value;
    return fail(key, value, max === 1 ? "from 0 to 1" : min === 0 ? "0 or more" : "a finite number");
  };
  const [red, green, blue, alpha = 1] = vector("baseColor", field("baseColor"), 3, 4);
  const alphaMode = field("alphaMode");
  return {
    baseColor: [red, green, blue, alpha],
    metallic: scalar("metallic", 0, 1),
    roughness: scalar("roughness", 0, 1),
    emissive: vector("emissive", field("emissive"), 3),
    normalScale: scalar("normalScale", -Infinity, Infinity),
    occlusionStrength: scalar("occlusionStrength", 0, 1),
    ior: scalar("ior", 0, Infinity),
    specular: scalar("specular", 0, 1),
    specularColor: vector("specularColor", field("specularColor"), 3),
    clearcoat: scalar("clearcoat", 0, 1),
    clearcoatRoughness: scalar("clearcoatRoughness", 0, 1),
    clearcoatNormalScale: scalar("clearcoatNormalScale", -Infinity, Infinity),
    alphaMode: ALPHA_MODES.includes(alphaMode) ? alphaMode : fail("alphaMode", alphaMode, ALPHA_MODES.join(" or ")),
    alphaCutoff: scalar("alphaCutoff", 0, Infinity),
    unlit: Boolean(field("unlit")),
    doubleSided: Boolean(field("doubleSided")),
    castShadow: Boolean(field("castShadow")),
    shader: "shader" in changes ? shaderName(changes.shader) : base.shader,
    uniforms: changes.uniforms ? { ...base.uniforms, ...copyUniforms(changes.uniforms) } : base.uniforms,
    textures: changes.textures ? { ...base.textures, ...changes.textures } : base.textures,
    ...mapSlots((slot) => (slot in changes ? textureUse(slot, changes[slot]) : base[slot])),
  };
}

function textureUse(slot: TextureSlot, input: TextureInput | undefined): TextureUse | undefined {
  if (input === undefined) return undefined;
  const use = typeof input === "object" && input && "texture" in input ? input : { texture: input };
  checkKeys(`A material's ${slot}`, use, ["texture", "uvSet", "transform"]);
  const { texture, uvSet = 0, transform = [1, 0, 0, 1, 0, 0] } = use;
  if (uvSet !== 0 && uvSet !== 1) fail(`${slot}.uvSet`, uvSet, "0 or 1");
  return { texture, uvSet, transform: vector(`${slot}.transform`, transform, 6) };
}

/** The name ends up inside an #include line. */
function shaderName(name: unknown): string | undefined {
  if (name === undefined || (typeof name === "string" && /^[^"'<>\p{Cc}]+$/u.test(name))) return name;
  return fail("shader", name, "a file name without quotes, angle brackets or line breaks");
}

function copyUniforms(uniforms: Material["uniforms"]): Material["uniforms"] {
  const copy = (name: string, value: Material["uniforms"][string]) => {
    if (typeof value === "boolean" || isFloat(value)) return value;
    if (value?.length > 0 && Array.from(value).every(isFloat)) return Array.from(value);
    return fail(`uniforms.${name}`, value, "a boolean, a finite number or a list of finite numbers");
  };
  return Object.fromEntries(Object.entries(uniforms).map(([name, value]) => [name, copy(name, value)]));
}

function vector<Tuple extends number[] = number[]>(
  key: string,
  value: ArrayLike<unknown>,
  ...lengths: number[]
): Tuple {
  const values = Array.from(value ?? []);
  if (lengths.includes(values.length) && values.every(isFloat)) return values as Tuple;
  return fail(key, value, `${lengths.join(" or ")} finite numbers`);
}

function isFloat(value: unknown): value is number {
  return typeof value === "number" && Number.isFinite(Math.fround(value));
}

function checkKeys(owner: string, fields: object, known: string[]): void {
  const stranger = Object.keys(fields).find((key) => !known.includes(key));
  if (stranger) throw new BunsenError(`${owner} has no "${stranger}". It has ${known.join(", ")}.`);
}

function fail(key: string, value: unknown, expected: string): never {
  throw new BunsenError(`A material's ${key} is ${Bun.inspect(value)}, and must be ${expected}.`);
}
