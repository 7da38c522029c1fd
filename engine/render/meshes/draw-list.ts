import { alignUp } from "../../base/numbers.ts";
import { INDEXED_DRAW_WORDS } from "../../gpu/commands/render-pass.ts";
import type { Gpu } from "../../gpu/index.ts";
import { GrowingBuffer } from "../growing-buffer.ts";
import type { Batch } from "./batches.ts";
import type { Placement } from "./geometry.ts";
import type { PreparedMaterial } from "./materials.ts";

/** A batch whose mesh and material are both on the GPU. */
export interface Drawable {
  readonly batch: Batch;
  readonly placement: Placement;
  readonly material: PreparedMaterial;
}

/** Consecutive draws with one material and one form of mesh, which one indirect command covers. */
export interface Run extends Drawable {
  first: number;
  count: number;
}

/** The indirect draws, one for each opaque batch. The CPU lays them out when batches change; culling fills them for each view. */
export class DrawList implements Disposable {
  runs: Run[] = [];
  /** Fewer and longer, because unless it has holes, one material casts the same shadow as another. */
  shadowRuns: Run[] = [];
  /** How far past a batch's draw its draw for mirrored entities is. 0 while there are none. */
  mirroredOffset = 0;
  readonly draws: GrowingBuffer;
  /** The entities that survive culling, each draw's side by side. */
  readonly visible: GrowingBuffer;
  /** By batch id. */
  readonly spheres: GrowingBuffer;
  readonly drawIndices: GrowingBuffer;
  /** The numbers of the draws whose instances are bundles. */
  readonly bundledDraws: GrowingBuffer;
  bundledCount = 0;
  readonly #emptyDraws: GrowingBuffer;
  readonly #owned: DisposableStack;
  readonly #drawBytes = { size: 0 };

  constructor(gpu: Gpu) {
    using cleanup = new DisposableStack();
    this.draws = cleanup.use(new GrowingBuffer(gpu, "Draws", ["storage", "indirect"]));
    this.visible = cleanup.use(new GrowingBuffer(gpu, "Visible", ["storage", "vertex"]));
    this.spheres = cleanup.use(new GrowingBuffer(gpu, "BatchSpheres"));
    this.drawIndices = cleanup.use(new GrowingBuffer(gpu, "BatchDraws"));
    this.bundledDraws = cleanup.use(new GrowingBuffer(gpu, "BundledDraws"));
    this.#emptyDraws = cleanup.use(new GrowingBuffer(gpu, "empty draws"));
    this.#owned = cleanup.move();
  }

  /** Leaves every draw with no instances. */
  reset(): void {
    this.draws.reserve(this.#drawBytes.size).copyFrom(this.#emptyDraws.buffer, this.#drawBytes);
  }

  layOut(drawables: readonly Drawable[], batchIdEnd: number, mirrored: boolean): void {
    const sorted = drawables.toSorted(
      (a, b) =>
        a.batch.material - b.batch.material || a.placement.form.id - b.placement.form.id || a.batch.mesh - b.batch.mesh,
    );
    const windings = mirrored ? 2 : 1;
    const draws = new Uint32Array(sorted.length * windings * INDEXED_DRAW_WORDS);
    const spheres = new Float32Array(batchIdEnd * 4);
    const drawIndices = new Int32Array(batchIdEnd).fill(-1);
    const bundled: number[] = [];
    let instances = 0;
    this.runs = [];
    sorted.forEach((drawable, index) => {
      const { batch, placement, material } = drawable;
      const { indexCount, indices, vertices, sphere, form, copies } = placement;
      for (let winding = 0; winding < windings; winding++) {
        const draw = winding * sorted.length + index;
        const first = alignUp(instances, copies);
        draws.set([indexCount, 0, indices.offset, vertices.offset, first], draw * INDEXED_DRAW_WORDS);
        instances = first + alignUp(batch.room, copies);
        if (copies > 1) bundled.push(draw);
      }
      spheres.set(sphere, batch.id * 4);
      drawIndices[batch.id] = index;
      const run = this.runs.at(-1);
      if (run?.material === material && run.placement.form === form) run.count++;
      else this.runs.push({ ...drawable, first: index, count: 1 });
    });
    this.shadowRuns = joinShadowRuns(this.runs);
    this.#emptyDraws.write(draws);
    this.bundledDraws.write(Uint32Array.from(bundled));
    this.bundledCount = bundled.length;
    this.spheres.write(spheres);
    this.drawIndices.write(drawIndices);
    this.visible.reserve(instances * Uint32Array.BYTES_PER_ELEMENT);
    this.mirroredOffset = mirrored ? sorted.length : 0;
    this.#drawBytes.size = draws.byteLength;
  }

  [Symbol.dispose](): void {
    this.#owned.dispose();
  }
}

function joinShadowRuns(runs: readonly Run[]): Run[] {
  const joined: Run[] = [];
  for (const run of runs) {
    const { material, placement, first, count } = run;
    if (!material.form.castShadow || placement.form.mode !== "triangles") continue;
    const last = joined.at(-1);
    const follows = last?.placement.form === placement.form && last.first + last.count === first;
    if (follows && !last.material.form.masked && !material.form.masked) last.count += count;
    else joined.push({ ...run });
  }
  return joined;
}
