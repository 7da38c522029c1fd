import type { Bindings, ComputePass, Gpu, GpuBuffer } from "../../gpu/index.ts";
import type { GpuScene } from "../gpu-scene.ts";
import { BUNDLE_COPIES } from "../meshes/bundles.ts";
import type { View } from "../view.ts";

export type CullPass = (view: View) => void;

/**
 * Fills the opaque draws with the entities that a view can see. With `lazy`, the pipeline that knows of skins is built
 * only once there is one.
 */
export async function createCullPass(
  gpu: Gpu,
  owned: DisposableStack,
  scene: GpuScene,
  lazy: boolean,
): Promise<CullPass> {
  const general = owned.use(await gpu.createComputePipeline({ compute: "cull.comp", lazy }));
  const rigid = lazy
    ? owned.use(await gpu.createComputePipeline({ compute: "cull.comp", constants: { SKINS: false } }))
    : general;
  const bundles = owned.use(
    await gpu.createComputePipeline({ compute: "bundles.comp", defines: { BUNDLE_COPIES }, lazy: true }),
  );

  const { entities, deformations, opaque } = scene;
  const description = { name: "cull", reads: [] as GpuBuffer[], writes: [] as GpuBuffer[] };
  const bindings: Record<string, Bindings[string]> = {};
  const constants = { entityCount: 0, mirroredOffset: 0, anySkins: false, drawCount: 0 };

  function record(pass: ComputePass): void {
    pass.bind(scene.bindings).bind(bindings).push(constants);
    pass.use(constants.anySkins ? general : rigid).dispatchThreads(entities.count);
    if (opaque.bundledCount > 0) pass.use(bundles).dispatchThreads(opaque.bundledCount);
  }

  return (view) => {
    opaque.reset();
    description.reads[0] = entities.worldMatrices;
    description.reads[1] = deformations.jointMatrices;
    bindings.view = view;
    bindings.Draws = description.writes[0] = opaque.draws.buffer;
    description.writes[1] = opaque.visible.buffer;
    bindings.BatchSpheres = opaque.spheres.buffer;
    bindings.BatchDraws = opaque.drawIndices.buffer;
    bindings.BundledDraws = opaque.bundledDraws.buffer;
    constants.drawCount = opaque.bundledCount;
    constants.entityCount = entities.count;
    constants.mirroredOffset = opaque.mirroredOffset;
    constants.anySkins = deformations.jointCount > 0;
    gpu.computePass(description, record);
  };
}
