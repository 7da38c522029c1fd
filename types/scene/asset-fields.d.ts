// Generated from engine/ by tools/api. Do not edit: run `./run api`.
import type { Field } from "../ecs/fields.js";
import type { MaterialHandle, MeshHandle, TextureHandle } from "../assets/handles.js";
/** A field for a material. Unlike a plain `u32`, it means the same material after a save and a load. */
export declare function materialHandle(): Field<MaterialHandle, Uint32Array>;
/** A field for a mesh. Unlike a plain `u32`, it means the same mesh after a save and a load. */
export declare function meshHandle(): Field<MeshHandle, Uint32Array>;
/** A field for a texture. Unlike a plain `u32`, it means the same texture after a save and a load. */
export declare function textureHandle(): Field<TextureHandle, Uint32Array>;
