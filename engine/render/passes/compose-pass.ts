import type { ComputePipeline, Gpu } from "../../gpu/index.ts";
import { MAX_DEPTH } from "../../scene/hierarchy.ts";
import type { EntityBuffers } from "../entity-buffers.ts";

export function createComposePipeline(gpu: Gpu): Promise<ComputePipeline> {
  return gpu.createComputePipeline({ compute: "compose.comp", defines: { MAX_DEPTH } });
}

/** Builds the world matrix of every entity that draws, `blend` of the way from the tick before to the latest. */
export function composePass(gpu: Gpu, pipeline: ComputePipeline, entities: EntityBuffers, blend: number): void {
  gpu.computePass({ name: "compose", writes: [entities.worldMatrices] }, (pass) => {
    pass
      .use(pipeline)
      .bind(entities.bindings)
      .push({ entityCount: entities.count, blend })
      .dispatchThreads(entities.count);
  });
}
