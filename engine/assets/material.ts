import { BunsenError } from "../base/errors.ts";
import type { TextureHandle } from "./handles.ts";

/** A metallic-roughness surface, as in glTF. Colours are linear. */
export interface Material {
  baseColor: [r: number, g: number, b: number, a: number];
  /** Holds sRGB, and multiplies `baseColor`. */
  baseColorTexture: TextureHandle | undefined;
  /** For the base colour texture: u' = a·u + c·v + tx and v' = b·u + d·v + ty. */
  uvTransform: [a: number, b: number, c: number, d: number, tx: number, ty: number];
  metallic: number;
  roughness: number;
  emissive: [r: number, g: number, b: number];
  /** Shows the base colour as it is, whatever the lights. */
  unlit: boolean;
  doubleSided: boolean;
  /** A fragment with less alpha than this is discarded, so 0 is opaque. */
  alphaCutoff: number;
}

/** The fields to set. The default is white, not metallic, with a roughness of 0.6. */
export type MaterialInput = { [Key in Exclude<keyof Material, "baseColor">]?: Readonly<Material[Key]> } & {
  /** Linear RGB or RGBA. */
  baseColor?: readonly [r: number, g: number, b: number, a?: number];
};

const DEFAULTS: Readonly<Material> = {
  baseColor: [1, 1, 1, 1],
  baseColorTexture: undefined,
  uvTransform: [1, 0, 0, 1, 0, 0],
  metallic: 0,
  roughness: 0.6,
  emissive: [0, 0, 0],
  unlit: false,
  doubleSided: false,
  alphaCutoff: 0,
};

/** A new material: `base` with `changes` checked and applied. An explicit undefined removes a texture. */
export function createMaterial(changes: MaterialInput = {}, base: Readonly<Material> = DEFAULTS): Material {
  const stranger = Object.keys(changes).find((key) => !Object.hasOwn(DEFAULTS, key));
  if (stranger) throw new BunsenError(`A material has no "${stranger}". It has ${Object.keys(DEFAULTS).join(", ")}.`);

  const fail = (key: keyof Material, expected: string): never => {
    throw new BunsenError(`A material's ${key} is ${Bun.inspect(changes[key])}, and must be ${expected}.`);
  };
  const isFloat = (value: unknown) => typeof value === "number" && Number.isFinite(Math.fround(value));
  const scalar = (key: "metallic" | "roughness" | "alphaCutoff", max: number): number => {
    const value = changes[key] ?? base[key];
    return isFloat(value) && value >= 0 && value <= max ? value : fail(key, max === 1 ? "from 0 to 1" : "0 or more");
  };
  const vector = <Key extends "baseColor" | "uvTransform" | "emissive">(key: Key, ...lengths: number[]) => {
    const values = Array.from<unknown>(changes[key] ?? base[key]);
    if (!lengths.includes(values.length) || !values.every(isFloat)) fail(key, `${lengths.join(" or ")} finite numbers`);
    return values as Material[Key];
  };
  const [red, green, blue, alpha = 1] = vector("baseColor", 3, 4);
  return {
    baseColor: [red, green, blue, alpha],
    baseColorTexture: ("baseColorTexture" in changes ? changes : base).baseColorTexture as TextureHandle | undefined,
    uvTransform: vector("uvTransform", 6),
    metallic: scalar("metallic", 1),
    roughness: scalar("roughness", 1),
    emissive: vector("emissive", 3),
    unlit: Boolean(changes.unlit ?? base.unlit),
    doubleSided: Boolean(changes.doubleSided ?? base.doubleSided),
    alphaCutoff: scalar("alphaCutoff", Infinity),
  };
}
