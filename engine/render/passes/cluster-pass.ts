import type { ComputePass, Gpu, GpuBuffer } from "../../gpu/index.ts";
import { GrowingBuffer } from "../growing-buffer.ts";
import type { LampBlock } from "../lighting/lamps-in-view.ts";
import { LIGHT_DEFINES, type LightCounts } from "../lighting/lights.ts";
import type { View } from "../view.ts";

const { CLUSTERS_X, CLUSTERS_Y, CLUSTERS_Z, DIRECT_LAMPS, MAX_LAMPS } = LIGHT_DEFINES;

export type ClusterPass = (counts: LightCounts) => GpuBuffer;

/** Marks which lamps reach each cluster of a view, and returns the buffer of those bits. */
export async function createClusterPass(
  gpu: Gpu,
  owned: DisposableStack,
  view: View,
  lamps: LampBlock,
  lazy: boolean,
): Promise<ClusterPass> {
  const pipeline = owned.use(
    await gpu.createComputePipeline({ compute: "clusters.comp", defines: LIGHT_DEFINES, lazy }),
  );
  const bits = owned.use(new GrowingBuffer(gpu, "Clusters"));

  const bindings = { view, lamps, Clusters: bits.buffer };
  const description = { name: "clusters", writes: [bits.buffer] };
  const record = (pass: ComputePass): void =>
    void pass.use(pipeline).bind(bindings).dispatchThreads(CLUSTERS_X, CLUSTERS_Y, CLUSTERS_Z);

  return ({ LAMPS }) => {
    if (lamps.count === 0 || Math.max(lamps.count, LAMPS) <= DIRECT_LAMPS) return bits.buffer;
    bindings.Clusters = description.writes[0] = bits.reserve((CLUSTERS_X * CLUSTERS_Y * CLUSTERS_Z * MAX_LAMPS) / 8);
    gpu.computePass(description, record);
    return bits.buffer;
  };
}
