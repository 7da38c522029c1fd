import type { Gpu } from "../../gpu/index.ts";
import type { GpuScene } from "../gpu-scene.ts";
import type { View } from "../view.ts";

/** Fills the opaque draws with the entities that a view can see. */
export async function createCullPass(gpu: Gpu, owned: DisposableStack) {
  const pipeline = owned.use(await gpu.createComputePipeline({ compute: "cull.comp" }));

  return ({ entities, deformations, opaque, bindings }: GpuScene, view: View): void => {
    opaque.reset();
    const Draws = opaque.draws.buffer;
    const Visible = opaque.visible.buffer;
    gpu.computePass(
      { name: "cull", reads: [entities.worldMatrices, deformations.jointMatrices], writes: [Draws, Visible] },
      (pass) => {
        pass
          .use(pipeline)
          .bind(bindings)
          .bind({ view, Draws, Visible, BatchSpheres: opaque.spheres.buffer, BatchDraws: opaque.drawIndices.buffer })
          .push({
            entityCount: entities.count,
            mirroredOffset: opaque.mirroredOffset,
            anySkins: deformations.jointCount > 0,
          })
          .dispatchThreads(entities.count);
      },
    );
  };
}
