import { BunsenError } from "../../base/errors.ts";
import * as vk from "../../vulkan/index.ts";
import type { Core } from "../core.ts";
import type { ComputePipeline } from "../pipelines/compute-pipeline.ts";
import type { Program } from "../pipelines/program.ts";
import type { GpuBuffer } from "../resources/buffer.ts";
import { USES } from "./access.ts";
import { Pass, type PassKind } from "./pass.ts";

const COMPUTE: PassKind = { bindPoint: vk.PipelineBindPoint.COMPUTE, read: USES.computeRead, write: USES.computeWrite };

/** Records dispatches. Each one sees what the ones before it wrote. */
export class ComputePass extends Pass<ComputePipeline> {
  #dispatched = false;

  /** @internal */
  constructor(core: Core) {
    super(core, COMPUTE);
  }

  /** Runs this many workgroups. */
  dispatch(x: number, y: number = 1, z: number = 1): this {
    this.#prepareDispatch();
    return this.#dispatchGroups(x, y, z);
  }

  /** Runs enough workgroups to cover this many threads. The shader must skip those past the end. */
  dispatchThreads(x: number, y: number = 1, z: number = 1): this {
    const { workgroupSize } = this.#prepareDispatch();
    return this.#dispatchGroups(
      Math.ceil(x / workgroupSize[0]),
      Math.ceil(y / workgroupSize[1]),
      Math.ceil(z / workgroupSize[2]),
    );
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

  protected override begin(): void {
    this.#dispatched = false;
  }

  #prepareDispatch(): Program {
    const program = this.prepare();
    if (this.#dispatched) this.synchronize();
    this.#dispatched = true;
    return program;
  }

  #dispatchGroups(x: number, y: number, z: number): this {
    const limit = this.core.context.limits.maxComputeWorkGroupCount;
    if (!(x >= 0 && y >= 0 && z >= 0 && x <= limit[0] && y <= limit[1] && z <= limit[2])) {
      throw new BunsenError(
        `Pass "${this.name}" runs ${x} x ${y} x ${z} workgroups; this GPU allows ${limit.join(" x ")}.`,
      );
    }
    this.commands.dispatch(x, y, z);
    return this;
  }
}
