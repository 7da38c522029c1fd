import type { Gpu, GpuBuffer } from "../../gpu/index.ts";
import { GrowingBuffer } from "../growing-buffer.ts";
import { type LampBlock, LIGHT_DEFINES, type LightCounts } from "../lights.ts";
import type { View } from "../view.ts";

const { CLUSTERS_X, CLUSTERS_Y, CLUSTERS_Z, DIRECT_LAMPS, MAX_LAMPS } = LIGHT_DEFINES;

export type ClusterPass = (uniforms: { view: View; lamps: LampBlock }, counts: LightCounts) => GpuBuffer;

/** Marks which lamps reach each cluster of a view, and returns the buffer of those bits. */
export async function createClusterPass(gpu: Gpu, owned: DisposableStack): Promise<ClusterPass> {
  const pipeline = owned.use(
    await gpu.createComputePipeline({ compute: "clusters.comp", defines: LIGHT_DEFINES, lazy: true }),
  );
  const bits = owned.use(new GrowingBuffer(gpu, "Clusters"));

  return ({ view, lamps }, { LAMPS }) => {
    if (lamps.count === 0 || Math.max(lamps.count, LAMPS) <= DIRECT_LAMPS) return bits.buffer;
    const Clusters = bits.reserve((CLUSTERS_X * CLUSTERS_Y * CLUSTERS_Z * MAX_LAMPS) / 8);
    gpu.computePass({ name: "clusters", writes: [Clusters] }, (pass) => {
      pass.use(pipeline).bind({ view, lamps, Clusters }).dispatchThreads(CLUSTERS_X, CLUSTERS_Y, CLUSTERS_Z);
    });
    return Clusters;
  };
}
