import type { ShaderSource } from "../../shader/shader-library.ts";
import * as vk from "../../vulkan/index.ts";
import type { Core } from "../core.ts";
import { Pipeline, type PipelineDescription } from "./pipeline.ts";

/** A compute shader. */
export interface ComputePipelineDescription extends PipelineDescription {
  /** A `.comp` file, or inline code. */
  compute: ShaderSource;
}

/** A pipeline for compute passes. */
export class ComputePipeline extends Pipeline {
  /** For commands recorded by hand. */
  declare readonly bindPoint: vk.PipelineBindPoint.COMPUTE;

  /** @internal */
  constructor(core: Core, { compute, ...rest }: ComputePipelineDescription) {
    super(core, { ...rest, stages: [["compute", compute]] }, vk.PipelineBindPoint.COMPUTE);
  }
}
