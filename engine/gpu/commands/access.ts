// What must happen between two uses of a resource. Pure: `barriers.ts` records what this decides.
import { AccessFlags as Access, ImageLayout, PipelineStageFlags as Stage } from "../../vulkan/index.ts";

/** One way to use a resource. Its flags are the 32-bit ones, whose values synchronization2 kept. */
export interface Use {
  readonly stages: number;
  readonly access: number;
  readonly layout: ImageLayout;
  /** Its bits in `readableBy`. Zero for a use that writes. */
  readonly reader: number;
}

const GRAPHICS = Stage.ALL_GRAPHICS;
const COMPUTE = Stage.COMPUTE_SHADER | Stage.DRAW_INDIRECT;
const DEPTH_TESTS = Stage.EARLY_FRAGMENT_TESTS | Stage.LATE_FRAGMENT_TESTS;
const READ_WRITE = Access.MEMORY_READ | Access.MEMORY_WRITE;
const { SHADER_READ_ONLY_OPTIMAL: SAMPLED, GENERAL } = ImageLayout;

export const USES = {
  graphicsRead: { stages: GRAPHICS, access: Access.MEMORY_READ, layout: SAMPLED, reader: 0b0001 },
  computeRead: { stages: COMPUTE, access: Access.MEMORY_READ, layout: SAMPLED, reader: 0b0010 },
  anyRead: { stages: GRAPHICS | COMPUTE, access: Access.MEMORY_READ, layout: SAMPLED, reader: 0b0011 },
  copySource: {
    stages: Stage.TRANSFER,
    access: Access.TRANSFER_READ,
    layout: ImageLayout.TRANSFER_SRC_OPTIMAL,
    reader: 0b0100,
  },
  present: { stages: Stage.ALL_COMMANDS, access: Access.NONE, layout: ImageLayout.PRESENT_SRC_KHR, reader: 0b1000 },
  hostRead: { stages: Stage.HOST, access: Access.HOST_READ, layout: GENERAL, reader: 0b10000 },
  graphicsWrite: { stages: GRAPHICS, access: READ_WRITE, layout: GENERAL, reader: 0 },
  computeWrite: { stages: COMPUTE, access: READ_WRITE, layout: GENERAL, reader: 0 },
  copyTarget: {
    stages: Stage.TRANSFER,
    access: Access.TRANSFER_WRITE,
    layout: ImageLayout.TRANSFER_DST_OPTIMAL,
    reader: 0,
  },
  colorTarget: {
    stages: Stage.COLOR_ATTACHMENT_OUTPUT,
    access: Access.COLOR_ATTACHMENT_READ | Access.COLOR_ATTACHMENT_WRITE,
    layout: ImageLayout.COLOR_ATTACHMENT_OPTIMAL,
    reader: 0,
  },
  depthTarget: {
    stages: DEPTH_TESTS,
    access: Access.DEPTH_STENCIL_ATTACHMENT_READ | Access.DEPTH_STENCIL_ATTACHMENT_WRITE,
    layout: ImageLayout.DEPTH_STENCIL_ATTACHMENT_OPTIMAL,
    reader: 0,
  },
} as const satisfies Record<string, Use>;

/** What a use has to wait for. */
export interface Dependency {
  stages: number;
  access: number;
  oldLayout: ImageLayout;
}

/** How a resource was last used. A buffer's layout stays UNDEFINED. */
export class AccessState {
  layout: ImageLayout = ImageLayout.UNDEFINED;
  /** The uses that can already see the last write. */
  readableBy = 0;
  #writeStages: number;
  #writeAccess = 0;
  #readStages = 0;

  /** `availableAt`: for a swapchain image, the stage that waits for it to be acquired. */
  constructor(availableAt: number = 0) {
    this.#writeStages = availableAt;
  }

  canRead(use: Use): boolean {
    return (this.readableBy & use.reader) === use.reader;
  }

  /** Notes a new use, and returns what it depends on, if anything. That is written into `out`, if there is one. */
  advance(
    use: Use,
    layout: ImageLayout,
    out: Dependency = { stages: 0, access: 0, oldLayout: 0 },
  ): Dependency | undefined {
    const oldLayout = this.layout;
    const writes = use.reader === 0;
    // A change of layout rewrites the image, so it is ordered as a write is.
    const modifies = writes || layout !== oldLayout;
    if (!modifies && this.canRead(use)) return undefined;

    const stages = this.#writeStages | (modifies ? this.#readStages : 0);
    const access = this.#writeAccess;
    if (modifies) {
      this.layout = layout;
      this.#writeStages = use.stages;
      this.#writeAccess = writes ? use.access : 0;
      this.#readStages = 0;
      this.readableBy = 0;
    }
    if (!writes) this.#readStages |= use.stages;
    this.readableBy |= use.reader;
    out.stages = stages;
    out.access = access;
    out.oldLayout = oldLayout;
    return stages === 0 && layout === oldLayout ? undefined : out;
  }
}
