import type { ComputePass, Gpu, GpuBuffer } from "../../gpu/index.ts";
import { MAX_DEPTH } from "../../scene/hierarchy.ts";
import type { GpuScene } from "../gpu-scene.ts";

export type ComposePass = (blend: number) => void;

/** Builds the matrices of meshes and joints, `blend` of the way from the tick before to the latest. */
export async function createComposePass(
  gpu: Gpu,
  owned: DisposableStack,
  scene: GpuScene,
  lazy: boolean,
): Promise<ComposePass> {
  const meshes = owned.use(await gpu.createComputePipeline({ compute: "compose.comp", defines: { MAX_DEPTH } }));
  const joints = owned.use(await gpu.createComputePipeline({ compute: "joints.comp", defines: { MAX_DEPTH }, lazy }));

  const { entities, deformations } = scene;
  const description = { name: "compose", writes: [] as GpuBuffer[] };
  const constants = { entityCount: 0, jointCount: 0, blend: 0 };

  function record(pass: ComputePass): void {
    pass.bind(scene.bindings).push(constants);
    pass.use(meshes).dispatchThreads(constants.entityCount);
    if (constants.jointCount > 0) pass.use(joints).dispatchThreads(constants.jointCount);
  }

  return (blend) => {
    description.writes[0] = entities.worldMatrices;
    description.writes[1] = deformations.jointMatrices;
    constants.entityCount = entities.count;
    constants.jointCount = deformations.jointCount;
    constants.blend = blend;
    gpu.computePass(description, record);
  };
}
