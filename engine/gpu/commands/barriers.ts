import * as vk from "../../vulkan/index.ts";
import { type AccessState, USES, type Use } from "./access.ts";

/** A buffer or an image, as barriers see it. */
export interface Tracked {
  readonly state: AccessState;
  /** Absent for a buffer. */
  readonly image?: { handle: vk.Image; range: vk.ImageSubresourceRange; readLayout: vk.ImageLayout };
}

/** The one place that records barriers. Uses are collected, then flushed as a single command. */
export class Barriers {
  /** Uploaded or new, and not yet readable. The next pass makes them so, which spares passes from declaring them. */
  readonly unsettled: Set<Tracked> = new Set();
  #images: vk.ImageMemoryBarrier2[] = [];
  // Buffers share one global barrier, which is all that drivers make of buffer barriers anyway.
  #sourceStages = 0;
  #sourceAccess = 0;
  #targetStages = 0;
  #targetAccess = 0;

  use({ state, image }: Tracked, use: Use): this {
    const sampled = use.layout === vk.ImageLayout.SHADER_READ_ONLY_OPTIMAL;
    const layout = !image ? vk.ImageLayout.UNDEFINED : sampled ? image.readLayout : use.layout;
    const dependency = state.advance(use, layout);
    if (!dependency) return this;
    if (image) {
      this.#images.push({
        ...masks(dependency.stages, dependency.access, use.stages, use.access),
        oldLayout: dependency.oldLayout,
        newLayout: layout,
        srcQueueFamilyIndex: vk.QUEUE_FAMILY_IGNORED,
        dstQueueFamilyIndex: vk.QUEUE_FAMILY_IGNORED,
        image: image.handle,
        subresourceRange: image.range,
      });
    } else {
      this.#sourceStages |= dependency.stages;
      this.#sourceAccess |= dependency.access;
      this.#targetStages |= use.stages;
      this.#targetAccess |= use.access;
    }
    return this;
  }

  settle(): this {
    for (const resource of this.unsettled) this.use(resource, USES.anyRead);
    this.unsettled.clear();
    return this;
  }

  flush(commands: vk.CommandBuffer): void {
    const global = this.#sourceStages !== 0;
    if (!global && this.#images.length === 0) return;
    commands.pipelineBarrier2({
      memoryBarriers: global
        ? [masks(this.#sourceStages, this.#sourceAccess, this.#targetStages, this.#targetAccess)]
        : [],
      imageMemoryBarriers: this.#images,
    });
    this.#images = [];
    this.#sourceStages = this.#sourceAccess = this.#targetStages = this.#targetAccess = 0;
  }
}

function masks(
  sourceStages: number,
  sourceAccess: number,
  targetStages: number,
  targetAccess: number,
): Omit<vk.MemoryBarrier2, "next"> {
  return {
    srcStageMask: BigInt(sourceStages),
    srcAccessMask: BigInt(sourceAccess),
    dstStageMask: BigInt(targetStages),
    dstAccessMask: BigInt(targetAccess),
  };
}
