import type { MaterialHandle } from "../assets/handles.ts";
import { INDEXED_DRAW_WORDS } from "../gpu/commands/render-pass.ts";
import type { Gpu } from "../gpu/index.ts";
import type { Batches } from "./batches.ts";
import type { Geometry } from "./geometry.ts";
import { GrowingBuffer } from "./growing-buffer.ts";

/** Consecutive draws with one material, which one indirect command covers. */
export interface Run {
  material: MaterialHandle;
  first: number;
  count: number;
}

/** The indirect draws, one for each batch. The CPU lays them out when batches change; culling fills them each frame. */
export class DrawList implements Disposable {
  runs: Run[] = [];
  /** How far past a batch's draw its draw for mirrored entities is. 0 while there are none. */
  mirroredOffset = 0;
  readonly draws: GrowingBuffer;
  /** The entities that survive culling, each draw's side by side. */
  readonly visible: GrowingBuffer;
  /** By batch id. */
  readonly spheres: GrowingBuffer;
  readonly drawIndices: GrowingBuffer;
  readonly #emptyDraws: GrowingBuffer;
  readonly #owned: DisposableStack;
  #drawBytes = 0;
  #revision = -1;

  constructor(
    gpu: Gpu,
    private readonly batches: Batches,
    private readonly geometry: Geometry,
  ) {
    using cleanup = new DisposableStack();
    this.draws = cleanup.use(new GrowingBuffer(gpu, "Draws", ["storage", "indirect"]));
    this.visible = cleanup.use(new GrowingBuffer(gpu, "Visible", ["storage", "vertex"]));
    this.spheres = cleanup.use(new GrowingBuffer(gpu, "BatchSpheres"));
    this.drawIndices = cleanup.use(new GrowingBuffer(gpu, "BatchDraws"));
    this.#emptyDraws = cleanup.use(new GrowingBuffer(gpu, "empty draws"));
    this.#owned = cleanup.move();
  }

  /** Leaves every draw with no instances. */
  reset(): void {
    if (this.#revision !== this.batches.revision) this.#layOut();
    this.draws.reserve(this.#drawBytes).copyFrom(this.#emptyDraws.buffer, { size: this.#drawBytes });
  }

  [Symbol.dispose](): void {
    this.#owned.dispose();
  }

  #layOut(): void {
    const { byId, anyMirrored, revision } = this.batches;
    const sorted = byId
      .filter((batch) => batch !== undefined)
      .sort((a, b) => a.material - b.material || a.mesh - b.mesh);
    const copies = anyMirrored ? 2 : 1;
    const draws = new Uint32Array(sorted.length * copies * INDEXED_DRAW_WORDS);
    const spheres = new Float32Array(byId.length * 4);
    const drawIndices = new Uint32Array(byId.length);
    let instances = 0;
    this.runs = [];
    sorted.forEach(({ id, mesh, material, count }, index) => {
      const { indexCount, firstIndex, vertexOffset, sphere } = this.geometry.place(mesh);
      for (let copy = 0; copy < copies; copy++, instances += count) {
        draws.set(
          [indexCount, 0, firstIndex, vertexOffset, instances],
          (copy * sorted.length + index) * INDEXED_DRAW_WORDS,
        );
      }
      spheres.set(sphere, id * 4);
      drawIndices[id] = index;
      const run = this.runs.at(-1);
      if (run?.material === material) run.count++;
      else this.runs.push({ material, first: index, count: 1 });
    });
    this.#emptyDraws.write(draws);
    this.spheres.write(spheres);
    this.drawIndices.write(drawIndices);
    this.visible.reserve(instances * Uint32Array.BYTES_PER_ELEMENT);
    this.mirroredOffset = anyMirrored ? sorted.length : 0;
    this.#drawBytes = draws.byteLength;
    this.#revision = revision;
  }
}
