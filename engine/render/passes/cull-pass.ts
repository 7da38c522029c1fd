import type { Gpu } from "../../gpu/index.ts";
import type { GpuScene } from "../gpu-scene.ts";
import type { View } from "../view.ts";

export type CullPass = (scene: GpuScene, view: View) => void;

/** Fills the opaque draws with the entities that a view can see. */
export async function createCullPass(gpu: Gpu, owned: DisposableStack): Promise<CullPass> {
  const pipeline = owned.use(await gpu.createComputePipeline({ compute: "cull.comp" }));

  return ({ entities, deformations, opaque, bindings }, view) => {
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
