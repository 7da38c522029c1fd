import type { Gpu, GpuBuffer } from "../gpu/index.ts";
import type { SceneGraph } from "../scene/scene-graph.ts";
import type { Batches } from "./batches.ts";
import { GrowingBuffer } from "./growing-buffer.ts";
import { Mirror } from "./mirror.ts";

/** A `mat3x4`: the three rows of an affine matrix. */
export const MATRIX_BYTES = 48;

/** All that the GPU knows of each entity, under the names that shaders use. */
export class EntityBuffers implements Disposable {
  /** Every array covers this many entities. */
  count = 0;
  readonly bindings: Record<string, GpuBuffer> = {};
  readonly #mirrors: [string, Mirror][];
  readonly #matrices: GrowingBuffer;
  readonly #owned: DisposableStack;

  constructor(
    gpu: Gpu,
    private readonly graph: SceneGraph,
    batches: Batches,
  ) {
    const sources = {
      Positions: graph.position.current,
      Rotations: graph.rotation.current,
      Scales: graph.scale.current,
      PreviousPositions: graph.position.previous,
      PreviousRotations: graph.rotation.previous,
      PreviousScales: graph.scale.previous,
      Parents: graph.hierarchy.parents,
      BatchIds: batches.batchOf,
      Tints: batches.tints,
    };
    using cleanup = new DisposableStack();
    this.#mirrors = Object.entries(sources).map(([name, source]) => [name, cleanup.use(new Mirror(gpu, name, source))]);
    this.#matrices = cleanup.use(new GrowingBuffer(gpu, "WorldMatrices"));
    this.#owned = cleanup.move();
  }

  get worldMatrices(): GpuBuffer {
    return this.#matrices.buffer;
  }

  update(): void {
    this.count = this.graph.pages.entityEnd;
    for (const [name, mirror] of this.#mirrors) {
      mirror.update(this.count);
      this.bindings[name] = mirror.buffer;
    }
    this.bindings.WorldMatrices = this.#matrices.reserve(this.count * MATRIX_BYTES);
  }

  [Symbol.dispose](): void {
    this.#owned.dispose();
  }
}
