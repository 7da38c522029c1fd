import * as vk from "../../vulkan/index.ts";
import { type AccessState, type Dependency, USES, type Use } from "./access.ts";
import { Memo } from "./memo.ts";

/** A buffer or an image, as barriers see it. */
export interface Tracked {
  readonly state: AccessState;
  /** Absent for a buffer. */
  readonly image?: { handle: vk.Image; range: vk.ImageSubresourceRange; readLayout: vk.ImageLayout };
  /** Uploaded or new, and not yet readable. */
  unsettled?: boolean;
}

/** The one place that records barriers. Uses are collected, then flushed as a single command. */
export class Barriers {
  readonly #unsettled: Tracked[] = [];
  readonly #images: vk.ImageMemoryBarrier2[] = [];
  readonly #dependency: Dependency = { stages: 0, access: 0, oldLayout: vk.ImageLayout.UNDEFINED };
  readonly #knownImages = new Memo<vk.ImageMemoryBarrier2>();
  readonly #knownCommands = new Memo<vk.DependencyInfo>();
  // Buffers share one global barrier, which is all that drivers make of buffer barriers anyway.
  #sourceStages = 0;
  #sourceAccess = 0;
  #targetStages = 0;
  #targetAccess = 0;

  use({ state, image }: Tracked, use: Use): this {
    const sampled = use.layout === vk.ImageLayout.SHADER_READ_ONLY_OPTIMAL;
    const layout = !image ? vk.ImageLayout.UNDEFINED : sampled ? image.readLayout : use.layout;
    const dependency = state.advance(use, layout, this.#dependency);
    if (!dependency) return this;
    if (image) {
      const known = this.#knownImages
        .key(image)
        .and(use)
        .and(dependency.stages)
        .and(dependency.access)
        .and(dependency.oldLayout);
      this.#images.push(known.find() ?? known.keep(describeTransition(image, dependency, use, layout)));
    } else {
      this.#sourceStages |= dependency.stages;
      this.#sourceAccess |= dependency.access;
      this.#targetStages |= use.stages;
      this.#targetAccess |= use.access;
    }
    return this;
  }

  /** The next pass makes it readable, which spares passes from declaring what was uploaded. */
  settleLater(resource: Tracked): void {
    if (!resource.unsettled) this.#unsettled.push(resource);
    resource.unsettled = true;
  }

  settle(): this {
    for (let resource = this.#unsettled.pop(); resource; resource = this.#unsettled.pop()) {
      if (resource.unsettled) this.use(resource, USES.anyRead);
      resource.unsettled = false;
    }
    return this;
  }

  flush(commands: vk.CommandBuffer): void {
    const images = this.#images;
    if (this.#sourceStages === 0 && images.length === 0) return;
    const known = this.#knownCommands
      .key(this.#sourceStages)
      .and(this.#sourceAccess)
      .and(this.#targetStages)
      .and(this.#targetAccess);
    for (const image of images) known.and(image);
    commands.pipelineBarrier2(known.find() ?? known.keep(this.#describe()));
    while (images.length > 0) images.pop();
    this.#sourceStages = this.#sourceAccess = this.#targetStages = this.#targetAccess = 0;
  }

  #describe(): vk.DependencyInfo {
    const global = masks(this.#sourceStages, this.#sourceAccess, this.#targetStages, this.#targetAccess);
    return vk.packOnce({
      memoryBarriers: this.#sourceStages === 0 ? [] : [global],
      imageMemoryBarriers: [...this.#images],
    });
  }
}

function describeTransition(
  image: NonNullable<Tracked["image"]>,
  { stages, access, oldLayout }: Dependency,
  use: Use,
  newLayout: vk.ImageLayout,
): vk.ImageMemoryBarrier2 {
  return {
    ...masks(stages, access, use.stages, use.access),
    oldLayout,
    newLayout,
    srcQueueFamilyIndex: vk.QUEUE_FAMILY_IGNORED,
    dstQueueFamilyIndex: vk.QUEUE_FAMILY_IGNORED,
    image: image.handle,
    subresourceRange: image.range,
  };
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
