// Generated from engine/ by tools/api. Do not edit: run `./run api`.
import type { Attachments } from "./attachments.js";
import type { GpuBuffer } from "../resources/buffer.js";
import type { GraphicsPipeline, PipelineVariant } from "../pipelines/graphics-pipeline.js";
import type { Pass, PassDescription } from "./pass.js";
/** In pixels, from the top left. */
export interface Rectangle {
    /** The left edge. */
    x: number;
    /** The top edge. */
    y: number;
    /** Rightwards from `x`. */
    width: number;
    /** Downwards from `y`. */
    height: number;
}
/** Records draws. Clip space has +Y up and depth from 0 to 1, and front faces wind counter-clockwise. */
export declare abstract class RenderPass extends Pass<GraphicsPipeline | PipelineVariant, RenderPassDescription> {
    #private;
    /** Draws within a part of the target. */
    viewport(area: Rectangle): this;
    /** Drops whatever falls outside a rectangle. */
    scissor({ x, y, width, height }: Rectangle): this;
    /** One buffer for each entry of the pipeline's `vertexBuffers`. */
    vertices(...buffers: GpuBuffer[]): this;
    /** As `vertices`, for a list that is kept between frames. */
    vertexList(buffers: readonly GpuBuffer[]): this;
    /** The type defaults to that of the array that the buffer was made from, or else "uint32". */
    indices(buffer: GpuBuffer, type?: "uint16" | "uint32"): this;
    /** Draws vertices in order, with the pipeline in use. */
    draw(vertexCount: number, instanceCount?: number, firstVertex?: number, firstInstance?: number): this;
    /** Draws the vertices that the buffer given to `indices` lists. */
    drawIndexed(indexCount: number, instanceCount?: number, firstIndex?: number, vertexOffset?: number, firstInstance?: number): this;
    /** Runs `count` tightly packed `VkDrawIndirectCommand`s from a buffer, starting at number `first`. */
    drawIndirect(buffer: GpuBuffer, first?: number, count?: number): this;
    /** Runs `count` tightly packed `VkDrawIndexedIndirectCommand`s from a buffer, starting at number `first`. */
    drawIndexedIndirect(buffer: GpuBuffer, first?: number, count?: number): this;
}
/** What a render pass draws into, and what else it touches. */
export interface RenderPassDescription extends PassDescription, Attachments {
}
