import { BunsenError } from "../../base/errors.ts";
import { checkOptions } from "../../base/options.ts";
import * as vk from "../../vulkan/index.ts";
import type { Core } from "../core.ts";
import type { GraphicsPipeline, PipelineVariant } from "../pipelines/graphics-pipeline.ts";
import { layOutVertex, type TargetFormats, type VertexBufferLayout } from "../pipelines/graphics-state.ts";
import type { GpuBuffer } from "../resources/buffer.ts";
import type { Texture } from "../resources/texture.ts";
import { USES } from "./access.ts";
import { type Attachments, type ResolvedAttachments, resolveAttachments } from "./attachments.ts";
import { Memo } from "./memo.ts";
import { Pass, type PassDescription, type PassKind } from "./pass.ts";

/** What a render pass draws into, and what else it touches. */
export interface RenderPassDescription extends PassDescription, Attachments {}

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

const GRAPHICS: PassKind = {
  bindPoint: vk.PipelineBindPoint.GRAPHICS,
  read: USES.graphicsRead,
  write: USES.graphicsWrite,
};

/** The 32-bit words of one `VkDrawIndirectCommand`, and of one `VkDrawIndexedIndirectCommand`. */
const DRAW_WORDS = 4;
export const INDEXED_DRAW_WORDS = 5;

const OPTIONS = ["name", "color", "depth", "reads", "writes"];
const NO_BUFFERS: readonly GpuBuffer[] = [];

/** Records draws. Clip space has +Y up and depth from 0 to 1, and front faces wind counter-clockwise. */
export class RenderPass extends Pass<GraphicsPipeline | PipelineVariant, RenderPassDescription> {
  #attachments!: ResolvedAttachments;
  #vertexBuffers = NO_BUFFERS;
  /** How many the bound index buffer holds. */
  #indexCount: number | undefined;
  readonly #indirectDrawsAtOnce: number;
  readonly #knownAttachments = new Memo<ResolvedAttachments>();
  readonly #viewports = new Memo<vk.Viewport[]>();
  readonly #scissors = new Memo<vk.Rect2D[]>();
  readonly #vertexLists = new Memo<VertexList>();
  readonly #strides = new WeakMap<VertexBufferLayout, number>();

  /** @internal */
  constructor(core: Core) {
    super(core, GRAPHICS);
    const { enabled, limits } = core.context;
    this.#indirectDrawsAtOnce = enabled.features.has("multiDrawIndirect") ? limits.maxDrawIndirectCount : 1;
  }

  /** Draws within a part of the target. */
  viewport(area: Rectangle): this {
    const { x, y, width, height } = area;
    if (!(width > 0 && height > 0))
      throw new BunsenError(`Pass "${this.name}" cannot have a ${width}x${height} viewport.`);
    // The negative height is the one flip between glTF's +Y up and Vulkan's +Y down.
    const known = this.#viewports.key(x).and(y).and(width).and(height);
    this.commands.setViewport(
      0,
      known.find() ?? known.keep(vk.packOnce([{ x, y: y + height, width, height: -height }])),
    );
    return this.scissor(area);
  }

  /** Drops whatever falls outside a rectangle. */
  scissor({ x, y, width, height }: Rectangle): this {
    const known = this.#scissors.key(x).and(y).and(width).and(height);
    this.commands.setScissor(0, known.find() ?? known.keep(describeScissor({ x, y, width, height })));
    return this;
  }

  /** One buffer for each entry of the pipeline's `vertexBuffers`. */
  vertices(...buffers: GpuBuffer[]): this {
    return this.vertexList(buffers);
  }

  /** As `vertices`, for a list that is kept between frames. */
  vertexList(buffers: readonly GpuBuffer[]): this {
    const known = this.#vertexLists.key(buffers.length);
    for (const buffer of buffers) {
      this.check(buffer.usedAs("vertex"), false);
      known.and(buffer);
    }
    const list = known.find() ?? known.keep(listVertexBuffers(buffers));
    this.commands.bindVertexBuffers(0, list.handles, list.offsets);
    this.#vertexBuffers = list.buffers;
    return this;
  }

  /** The type defaults to that of the array that the buffer was made from, or else "uint32". */
  indices(buffer: GpuBuffer, type: "uint16" | "uint32" = buffer.indexType): this {
    this.check(buffer.usedAs("index"), false);
    this.commands.bindIndexBuffer(buffer.handle, 0, type === "uint16" ? vk.IndexType.UINT16 : vk.IndexType.UINT32);
    this.#indexCount = Math.floor(buffer.size / (type === "uint16" ? 2 : 4));
    return this;
  }

  /** Draws vertices in order, with the pipeline in use. */
  draw(vertexCount: number, instanceCount: number = 1, firstVertex: number = 0, firstInstance: number = 0): this {
    this.#assertCounts(vertexCount, instanceCount);
    this.#prepareDraw(false);
    this.#assertVertices(firstVertex + vertexCount, firstInstance + instanceCount);
    this.commands.draw(vertexCount, instanceCount, firstVertex, firstInstance);
    this.core.counters.drawCalls++;
    return this;
  }

  /** Draws the vertices that the buffer given to `indices` lists. */
  drawIndexed(
    indexCount: number,
    instanceCount: number = 1,
    firstIndex: number = 0,
    vertexOffset: number = 0,
    firstInstance: number = 0,
  ): this {
    this.#assertCounts(indexCount, instanceCount);
    this.#prepareDraw(true);
    this.#assertVertices(0, firstInstance + instanceCount);
    if (firstIndex + indexCount > (this.#indexCount ?? 0)) {
      throw new BunsenError(
        `Pass "${this.name}" draws ${indexCount} indices from number ${firstIndex}, but has ${this.#indexCount}.`,
      );
    }
    this.commands.drawIndexed(indexCount, instanceCount, firstIndex, vertexOffset, firstInstance);
    this.core.counters.drawCalls++;
    return this;
  }

  /** Runs `count` tightly packed `VkDrawIndirectCommand`s from a buffer, starting at number `first`. */
  drawIndirect(buffer: GpuBuffer, first: number = 0, count: number = 1): this {
    return this.#drawIndirect(false, buffer, first, count);
  }

  /** Runs `count` tightly packed `VkDrawIndexedIndirectCommand`s from a buffer, starting at number `first`. */
  drawIndexedIndirect(buffer: GpuBuffer, first: number = 0, count: number = 1): this {
    return this.#drawIndirect(true, buffer, first, count);
  }

  protected override accept(description: RenderPassDescription): void {
    checkOptions("A render pass", description, OPTIONS);
    super.accept(description);
    this.#attachments = resolveAttachments(description, this.name, this.#knownAttachments);
    const { colorTextures, depthTexture } = this.#attachments;
    for (const texture of colorTextures) this.#assertTarget(texture, description);
    if (depthTexture) this.#assertTarget(depthTexture, description);
    this.#vertexBuffers = NO_BUFFERS;
    this.#indexCount = undefined;
  }

  protected override synchronize(): void {
    const { colorTextures, depthTexture } = this.#attachments;
    for (const texture of colorTextures) this.claim(texture, USES.colorTarget);
    if (depthTexture) this.claim(depthTexture, USES.depthTarget);
    super.synchronize();
  }

  protected override begin(): void {
    const { info, area } = this.#attachments;
    this.commands.beginRendering(info);
    this.viewport(area);
  }

  protected override end(): void {
    this.commands.endRendering();
  }

  protected override get formats(): TargetFormats {
    return this.#attachments.formats;
  }

  #assertTarget(texture: Texture, { reads, writes }: PassDescription): void {
    texture.assertUsable(this.core);
    if (reads?.includes(texture) || writes?.includes(texture))
      throw new BunsenError(`Pass "${this.name}" draws into ${texture}, so its shaders cannot use it too.`);
  }

  /** To the GPU, -1 is four billion. */
  #assertCounts(vertices: number, instances: number): void {
    if (vertices >= 0 && instances >= 0) return;
    throw new BunsenError(`Pass "${this.name}" cannot draw ${vertices} vertices ${instances} times.`);
  }

  #prepareDraw(indexed: boolean): void {
    this.prepare();
    const vertexBufferCount = this.vertexLayouts.length;
    if (indexed && this.#indexCount === undefined)
      throw new Error(`Pass "${this.name}" draws by index before indices() is called.`);
    if (vertexBufferCount > this.#vertexBuffers.length) {
      throw new Error(
        `Pass "${this.name}" draws from ${vertexBufferCount} vertex buffers, but has ${this.#vertexBuffers.length}.`,
      );
    }
  }

  #assertVertices(vertices: number, instances: number): void {
    const layouts = this.vertexLayouts;
    for (let index = 0; index < layouts.length; index++) {
      const stride = this.#strides.getOrInsertComputed(layouts[index], strideOf);
      this.#vertexBuffers[index].assertRange(0, (layouts[index].perInstance ? instances : vertices) * stride);
    }
  }

  #drawIndirect(indexed: boolean, buffer: GpuBuffer, first: number, count: number): this {
    const { commands, core } = this;
    const stride = (indexed ? INDEXED_DRAW_WORDS : DRAW_WORDS) * Uint32Array.BYTES_PER_ELEMENT;
    this.check(buffer.usedAs("indirect"), false);
    buffer.assertRange(first * stride, count * stride);
    this.#prepareDraw(indexed);
    const atOnce = this.#indirectDrawsAtOnce;
    for (let done = 0; done < count; done += atOnce) {
      const offset = (first + done) * stride;
      if (indexed) commands.drawIndexedIndirect(buffer.handle, offset, Math.min(count - done, atOnce), stride);
      else commands.drawIndirect(buffer.handle, offset, Math.min(count - done, atOnce), stride);
      core.counters.drawCalls++;
    }
    return this;
  }
}

interface VertexList {
  buffers: readonly GpuBuffer[];
  handles: vk.Buffer[];
  offsets: number[];
}

function listVertexBuffers(buffers: readonly GpuBuffer[]): VertexList {
  return {
    buffers: [...buffers],
    handles: vk.packOnce(buffers.map(({ handle }) => handle)),
    offsets: vk.packOnce(buffers.map(() => 0)),
  };
}

function describeScissor({ x, y, width, height }: Rectangle): vk.Rect2D[] {
  const offset = { x: Math.max(x, 0), y: Math.max(y, 0) };
  const extent = { width: Math.max(x + width - offset.x, 0), height: Math.max(y + height - offset.y, 0) };
  return vk.packOnce([{ offset, extent }]);
}

function strideOf(layout: VertexBufferLayout): number {
  return layOutVertex(layout).stride;
}
