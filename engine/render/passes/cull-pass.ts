import type { ComputePipeline, Gpu } from "../../gpu/index.ts";
import type { DrawList } from "../draw-list.ts";
import type { EntityBuffers } from "../entity-buffers.ts";
import type { View } from "../view.ts";

export function createCullPipeline(gpu: Gpu): Promise<ComputePipeline> {
  return gpu.createComputePipeline({ compute: "cull.comp" });
}

/** Adds each entity that the view can see to its batch's draw. */
export function cullPass(
  gpu: Gpu,
  pipeline: ComputePipeline,
  entities: EntityBuffers,
  list: DrawList,
  view: View,
): void {
  const Draws = list.draws.buffer;
  const Visible = list.visible.buffer;
  gpu.computePass({ name: "cull", reads: [entities.worldMatrices], writes: [Draws, Visible] }, (pass) => {
    pass
      .use(pipeline)
      .bind(entities.bindings)
      .bind({ view, Draws, Visible, BatchSpheres: list.spheres.buffer, BatchDraws: list.drawIndices.buffer })
      .push({ entityCount: entities.count, mirroredOffset: list.mirroredOffset })
      .dispatchThreads(entities.count);
  });
}
