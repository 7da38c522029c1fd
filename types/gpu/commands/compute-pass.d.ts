// Generated from engine/ by tools/api. Do not edit: run `./run api`.
import type { ComputePipeline } from "../pipelines/compute-pipeline.js";
import type { GpuBuffer } from "../resources/buffer.js";
import type { Pass } from "./pass.js";
/** Records dispatches. Each one sees what the ones before it wrote. */
export declare abstract class ComputePass extends Pass<ComputePipeline> {
    #private;
    /** Runs this many workgroups. */
    dispatch(x: number, y?: number, z?: number): this;
    /** Runs enough workgroups to cover this many threads. The shader must skip those past the end. */
    dispatchThreads(x: number, y?: number, z?: number): this;
    /** Takes the three counts of workgroups from a buffer. */
    dispatchIndirect(buffer: GpuBuffer, offset?: number): this;
}
