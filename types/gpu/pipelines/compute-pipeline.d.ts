// Generated from engine/ by tools/api. Do not edit: run `./run api`.
import type * as vk from "../../vulkan/index.js";
import type { Pipeline, PipelineDescription } from "./pipeline.js";
import type { ShaderSource } from "../../shader/source-files.js";
/** A pipeline for compute passes. */
export declare abstract class ComputePipeline extends Pipeline {
    /** For commands recorded by hand. */
    readonly bindPoint: vk.PipelineBindPoint.COMPUTE;
}
/** A compute shader. */
export interface ComputePipelineDescription extends PipelineDescription {
    /** A `.comp` file, or inline code. */
    compute: ShaderSource;
}
