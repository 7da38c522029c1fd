import type { MaterialHandle, MeshHandle, TextureHandle } from "../assets/handles.ts";
import { type Field, u32 } from "../ecs/fields.ts";

/** A field for a mesh. Unlike a plain `u32`, it means the same mesh after a save and a load. */
export function meshHandle(): Field<MeshHandle, Uint32Array> {
  return { ...u32<MeshHandle>(), refersTo: "mesh" };
}

/** A field for a material. Unlike a plain `u32`, it means the same material after a save and a load. */
export function materialHandle(): Field<MaterialHandle, Uint32Array> {
  return { ...u32<MaterialHandle>(), refersTo: "material" };
}

/** A field for a texture. Unlike a plain `u32`, it means the same texture after a save and a load. */
export function textureHandle(): Field<TextureHandle, Uint32Array> {
  return { ...u32<TextureHandle>(), refersTo: "texture" };
}
