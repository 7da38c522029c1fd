// Generated from engine/ by tools/api. Do not edit: run `./run api`.
import type * as vk from "../../vulkan/index.js";
import type { Bindings } from "../pipelines/bindings.js";
import type { GpuBuffer } from "../resources/buffer.js";
import type { Pipeline } from "../pipelines/pipeline.js";
import type { PipelineVariant } from "../pipelines/graphics-pipeline.js";
import type { Texture } from "../resources/texture.js";
import type { UniformValue } from "../../shader/block-writer.js";
/**
 * What render and compute passes share: a pipeline, and its resources by name. One object records all the passes of its
 * kind, one after another.
 */
export declare abstract class Pass<Usable extends Pipeline | PipelineVariant, Description extends PassDescription = PassDescription> {
    #private;
    /** The raw command buffer, for commands that this tier does not wrap. */
    get commands(): vk.CommandBuffer;
    /** The name of the pass being recorded. */
    get name(): string;
    /** Chooses the pipeline. What is bound stays bound, by name. */
    use(usable: Usable): this;
    /** Offers resources and uniform blocks under the names that shaders give them. Those a shader lacks are ignored. */
    bind(values: Bindings): this;
    /** Sets push constants by name. */
    push(values: Readonly<Record<string, UniformValue>>): this;
}
/** What a pass touches. Barriers are derived from this, and a pass that does otherwise is an error. */
export interface PassDescription {
    /** Shown in errors, graphics debuggers and `gpu.passTimes`. */
    name?: string;
    /** What it reads that an earlier pass wrote. Uploaded data needs no mention. */
    reads?: readonly Resource[];
    /** The storage buffers and textures that its shaders write. */
    writes?: readonly Resource[];
}
export type Resource = GpuBuffer | Texture;
