import type { Gpu, GpuBuffer } from "../../gpu/index.ts";
import type { SceneGraph } from "../../scene/scene-graph.ts";
import { GrowingBuffer } from "../growing-buffer.ts";
import { Mirror, PreviousMirror } from "../mirror.ts";
import type { Batches } from "./batches.ts";

/** A `mat3x4`: the three rows of an affine matrix. */
export const MATRIX_BYTES = 48;

/** All that the GPU knows of each entity, under the names that shaders use. */
export class EntityBuffers implements Disposable {
  /** Every array covers this many entities. */
  count = 0;
  readonly bindings: Record<string, GpuBuffer> = {};
  readonly #mirrors: { name: string; mirror: Mirror }[] = [];
  readonly #matrices: GrowingBuffer;
  readonly #owned: DisposableStack;

  constructor(
    gpu: Gpu,
    private readonly graph: SceneGraph,
    batches: Batches,
  ) {
    using cleanup = new DisposableStack();
    const add = (name: string, mirror: Mirror): void => void this.#mirrors.push({ name, mirror });
    const motions = { Positions: graph.position, Rotations: graph.rotation, Scales: graph.scale };
    for (const [name, motion] of Object.entries(motions)) {
      const current = cleanup.use(new Mirror(gpu, name, motion.current));
      add(`Previous${name}`, cleanup.use(new PreviousMirror(gpu, `Previous${name}`, motion, current)));
      add(name, current);
    }
    const others = { Parents: graph.hierarchy.parents, BatchIds: batches.batchOf, Tints: batches.tints };
    for (const [name, source] of Object.entries(others)) add(name, cleanup.use(new Mirror(gpu, name, source)));
    this.#matrices = cleanup.use(new GrowingBuffer(gpu, "WorldMatrices"));
    this.#owned = cleanup.move();
  }

  get worldMatrices(): GpuBuffer {
    return this.#matrices.buffer;
  }

  update(): void {
    this.count = this.graph.pages.entityEnd;
    for (let index = 0; index < this.#mirrors.length; index++) {
      const { name, mirror } = this.#mirrors[index];
      mirror.update(this.count);
      this.bindings[name] = mirror.buffer;
    }
    this.bindings.WorldMatrices = this.#matrices.reserve(this.count * MATRIX_BYTES);
  }

  [Symbol.dispose](): void {
    this.#owned.dispose();
  }
}
