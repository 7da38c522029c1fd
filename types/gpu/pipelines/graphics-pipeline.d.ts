// Generated from engine/ by tools/api. Do not edit: run `./run api`.
import type * as vk from "../../vulkan/index.js";
import type { GraphicsState, TargetFormats } from "./graphics-state.js";
import type { Pipeline, PipelineDescription } from "./pipeline.js";
import type { ShaderSource } from "../../shader/source-files.js";
import type { VariantChanges } from "./program.js";
/** A pipeline for render passes. */
export declare abstract class GraphicsPipeline extends Pipeline {
    /** For commands recorded by hand. */
    readonly bindPoint: vk.PipelineBindPoint.GRAPHICS;
    /**
     * The same shaders with other state or constants, built now unless `lazy`. It reloads and ends with this pipeline.
     * Constants that the shaders lack are ignored, since an edit may take one away.
     */
    variant(changes: VariantChanges, { lazy }?: Pick<PipelineDescription, "lazy">): PipelineVariant;
}
/** Shaders and the state that they draw with. */
export interface GraphicsPipelineDescription extends PipelineDescription, GraphicsState {
    /** A `.vert` file, or inline code. */
    vertex: ShaderSource;
    /** These two need the tessellationShader feature, and `glslc` on PATH. */
    tessellationControl?: ShaderSource;
    /** Goes with `tessellationControl`. */
    tessellationEvaluation?: ShaderSource;
    /** Needs the geometryShader feature, and `glslc` on PATH. */
    geometry?: ShaderSource;
    /** May be left out when only depth is drawn. */
    fragment?: ShaderSource;
    /**
     * What it is built for now; by default, the frame's target. It can draw into others too, at the cost of a build in
     * the first frame that does.
     */
    targets?: TargetFormats;
}
/** A graphics pipeline with some of its state changed, for `pass.use`. */
export interface PipelineVariant {
    /** The pipeline whose shaders it runs. */
    readonly pipeline: GraphicsPipeline;
    /** How it differs from `pipeline`. */
    readonly changes: VariantChanges;
}
