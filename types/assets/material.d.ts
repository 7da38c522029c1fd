// Generated from engine/ by tools/api. Do not edit: run `./run api`.
import type { TextureHandle } from "./handles.js";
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
/** The fields to set. The default is white, opaque, not metallic, with a roughness of 0.6. */
export type MaterialInput = {
    [Key in Exclude<keyof Material, "baseColor" | TextureSlot>]?: Readonly<Material[Key]>;
} & Partial<Record<TextureSlot, TextureInput>> & {
    /** Linear RGB or RGBA. */
    baseColor?: readonly [r: number, g: number, b: number, a?: number];
};
/** What a map can be set to. */
export type TextureInput = TextureHandle | {
    texture: TextureHandle;
    uvSet?: 0 | 1;
    transform?: Readonly<TextureUse["transform"]>;
};
/** The name of one of a material's maps. */
export type TextureSlot = "baseColorTexture" | "metallicRoughnessTexture" | "normalTexture" | "occlusionTexture" | "emissiveTexture" | "specularTexture" | "specularColorTexture" | "clearcoatTexture" | "clearcoatRoughnessTexture" | "clearcoatNormalTexture";
/** A texture, and how it is laid on a mesh. */
export interface TextureUse {
    /** The map's image. */
    texture: TextureHandle;
    /** 0 for the mesh's `uvs`, 1 for its `uvs1`. */
    uvSet: 0 | 1;
    /** u' = a·u + c·v + tx and v' = b·u + d·v + ty. */
    transform: [a: number, b: number, c: number, d: number, tx: number, ty: number];
}
