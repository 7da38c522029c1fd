// Generated from engine/ by tools/api. Do not edit: run `./run api`.
import type { FixedUniforms } from "./fixed-uniforms.js";
import type { GpuBuffer } from "../resources/buffer.js";
import type { Sampler } from "../resources/samplers.js";
import type { Texture, TextureView } from "../resources/texture.js";
import type { UniformValue } from "../../shader/block-writer.js";
/** By the name in the shader: a block's instance name, or its type name when it has none. */
export type Bindings = Readonly<Record<string, BindingValue | readonly BindingValue[] | undefined>>;
/** What a binding can take. A uniform block takes its members as a plain object, read when the draw is recorded. */
export type BindingValue = GpuBuffer | BufferRange | Texture | TextureView | SampledTexture | Sampler | Uniforms | FixedUniforms;
/** A part of a buffer. The offset must be a multiple of 256 to work on every GPU. */
export interface BufferRange {
    /** The whole buffer. */
    buffer: GpuBuffer;
    /** In bytes. Default: 0. */
    offset?: number;
    /** In bytes. Default: the rest of the buffer. */
    size?: number;
}
/** A texture read through a sampler other than its own. */
export interface SampledTexture {
    /** What to read. */
    texture: Texture | TextureView;
    /** From `gpu.sampler`. */
    sampler: Sampler;
}
type Uniforms = Readonly<Record<string, UniformValue>>;
