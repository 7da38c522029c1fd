import type { Bindings, Gpu, GpuBuffer } from "../../gpu/index.ts";
import { GrowingBuffer } from "../growing-buffer.ts";
import { LIGHT_DEFINES } from "../lights.ts";

const { CLUSTERS_X, CLUSTERS_Y, CLUSTERS_Z, MAX_LAMPS } = LIGHT_DEFINES;

/** Marks which lamps reach each cluster of a view, and returns the buffer of those bits. */
export async function createClusterPass(gpu: Gpu, owned: DisposableStack) {
  const pipeline = owned.use(await gpu.createComputePipeline({ compute: "clusters.comp", defines: LIGHT_DEFINES }));
  const bits = owned.use(new GrowingBuffer(gpu, "Clusters"));

  return (viewAndLamps: Bindings, needed: boolean): GpuBuffer => {
    if (!needed) return bits.buffer;
    const Clusters = bits.reserve((CLUSTERS_X * CLUSTERS_Y * CLUSTERS_Z * MAX_LAMPS) / 8);
    gpu.computePass({ name: "clusters", writes: [Clusters] }, (pass) => {
      pass.use(pipeline).bind(viewAndLamps).bind({ Clusters }).dispatchThreads(CLUSTERS_X, CLUSTERS_Y, CLUSTERS_Z);
    });
    return Clusters;
  };
}
