import { BunsenError } from "../../base/errors.ts";
import * as vk from "../../vulkan/index.ts";
import type { Core } from "../core.ts";
import type { ComputePipeline } from "../pipelines/compute-pipeline.ts";
import type { Program } from "../pipelines/program.ts";
import type { GpuBuffer } from "../resources/buffer.ts";
import { USES } from "./access.ts";
import { Pass, type PassDescription, type PassKind } from "./pass.ts";

const COMPUTE: PassKind = { bindPoint: vk.PipelineBindPoint.COMPUTE, read: USES.computeRead, write: USES.computeWrite };

/** Records dispatches. Each one sees what the ones before it wrote. */
export class ComputePass extends Pass<ComputePipeline> {
  #dispatched = false;

  /** @internal */
  constructor(core: Core, description: PassDescription) {
    super(core, COMPUTE, description);
  }

  /** Runs this many workgroups. */
  dispatch(x: number, y: number = 1, z: number = 1): this {
    this.#prepareDispatch();
    return this.#dispatchGroups([x, y, z]);
  }

  /** Runs enough workgroups to cover this many threads. The shader must skip those past the end. */
  dispatchThreads(x: number, y: number = 1, z: number = 1): this {
    const { workgroupSize } = this.#prepareDispatch();
    return this.#dispatchGroups([x, y, z].map((threads, axis) => Math.ceil(threads / workgroupSize[axis])));
  }

  /** Takes the three counts of workgroups from a buffer. */
  dispatchIndirect(buffer: GpuBuffer, offset: number = 0): this {
    this.check(buffer.usedAs("indirect"), false);
    buffer.assertRange(offset, 3 * Uint32Array.BYTES_PER_ELEMENT);
    if (offset % 4 !== 0)
      throw new BunsenError(`An indirect dispatch needs an offset that is a multiple of 4, not ${offset}.`);
    this.#prepareDispatch();
    this.commands.dispatchIndirect(buffer.handle, offset);
    return this;
  }

  #prepareDispatch(): Program {
    const program = this.prepare();
    if (this.#dispatched) this.synchronize();
    this.#dispatched = true;
    return program;
  }

  #dispatchGroups(groups: number[]): this {
    const limit = this.core.context.limits.maxComputeWorkGroupCount;
    if (!groups.every((count, axis) => count >= 0 && count <= limit[axis])) {
      throw new BunsenError(
        `Pass "${this.name}" runs ${groups.join(" x ")} workgroups; this GPU allows ${limit.join(" x ")}.`,
      );
    }
    this.commands.dispatch(groups[0], groups[1], groups[2]);
    return this;
  }
}
