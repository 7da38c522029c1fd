// Generated from engine/ by tools/api. Do not edit: run `./run api`.
/** What a handle can name. */
export type AssetKind = "mesh" | "material" | "texture" | "sky";
/** A positive integer, so that it fits in a Uint32Array, where 0 stands for none. */
export type Handle<Kind extends string> = number & {
    readonly __handle: Kind;
};
/** Names a material in the `Assets` that gave it out. */
export type MaterialHandle = Handle<"material">;
/** Names a mesh in the `Assets` that gave it out. */
export type MeshHandle = Handle<"mesh">;
/** Names a sky in the `Assets` that gave it out. */
export type SkyHandle = Handle<"sky">;
/** Names a texture in the `Assets` that gave it out. */
export type TextureHandle = Handle<"texture">;
