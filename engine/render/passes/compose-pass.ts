import type { Gpu } from "../../gpu/index.ts";
import { MAX_DEPTH } from "../../scene/hierarchy.ts";
import type { GpuScene } from "../gpu-scene.ts";

export type ComposePass = (scene: GpuScene, blend: number) => void;

/** Builds the matrices of meshes and joints, `blend` of the way from the tick before to the latest. */
export async function createComposePass(gpu: Gpu, owned: DisposableStack): Promise<ComposePass> {
  const meshes = owned.use(await gpu.createComputePipeline({ compute: "compose.comp", defines: { MAX_DEPTH } }));
  const joints = owned.use(
    await gpu.createComputePipeline({ compute: "joints.comp", defines: { MAX_DEPTH }, lazy: true }),
  );

  return ({ entities, deformations, bindings }, blend) => {
    const { jointCount, jointMatrices } = deformations;
    gpu.computePass({ name: "compose", writes: [entities.worldMatrices, jointMatrices] }, (pass) => {
      pass.bind(bindings).push({ entityCount: entities.count, jointCount, blend });
      pass.use(meshes).dispatchThreads(entities.count);
      if (jointCount > 0) pass.use(joints).dispatchThreads(jointCount);
    });
  };
}
