import { mat4, vec3 } from "gl-matrix";
import type { Entity } from "../ecs/entity.ts";
import type { Gpu } from "../gpu/index.ts";
import type { PagedArray } from "../scene/paged-array.ts";
import type { SceneGraph } from "../scene/scene-graph.ts";
import type { Drawable } from "./draw-list.ts";
import { GrowingBuffer } from "./growing-buffer.ts";
import { sphereInView, type View } from "./view.ts";

/** Neighbours in depth that share a batch, and so one instanced draw. */
export interface SortedRun {
  readonly drawable: Drawable;
  readonly mirrored: boolean;
  readonly first: number;
  count: number;
}

/** The transparent entities, which have to be drawn from the furthest to the nearest, and so are ordered on the CPU. */
export class SortedList implements Disposable {
  runs: SortedRun[] = [];
  readonly entities: GrowingBuffer;
  #members: { entity: Entity; drawable: Drawable }[] = [];
  #byBatch: Drawable[] = [];
  #followedRevision = -1;

  constructor(
    gpu: Gpu,
    private readonly graph: SceneGraph,
  ) {
    this.entities = new GrowingBuffer(gpu, "sorted entities", ["vertex"]);
  }

  /** These are the transparent batches from now on. */
  choose(drawables: readonly Drawable[]): void {
    this.#byBatch = [];
    for (const drawable of drawables) this.#byBatch[drawable.batch.id] = drawable;
    this.#followedRevision = -1;
  }

  /** Finds their entities again, if any entity has changed its batch. */
  follow(batchOf: PagedArray): void {
    if (batchOf.revision === this.#followedRevision) return;
    this.#followedRevision = batchOf.revision;
    this.#members.length = 0;
    for (let entity = 0; this.#byBatch.length > 0 && entity < this.graph.pages.entityEnd; entity++) {
      const drawable = this.#byBatch[batchOf.words[entity]];
      if (drawable) this.#members.push({ entity, drawable });
    }
  }

  /** By the depth of each one's centre. */
  sort(view: View, blend: number): void {
    const matrix = new Float32Array(16);
    const centre = vec3.create();
    const seen = [];
    for (const { entity, drawable } of this.#members) {
      const { sphere, jointSpheres } = drawable.placement;
      this.graph.worldMatrix(matrix, entity, blend);
      vec3.transformMat4(centre, sphere as vec3, matrix);
      // No direction is stretched by more than this, even under shear. Where a skinned mesh is, only the GPU knows.
      const stretch = Math.hypot(...matrix.subarray(0, 12));
      if (jointSpheres.length === 0 && !sphereInView(view, centre, sphere[3] * stretch)) continue;
      seen.push({ entity, drawable, depth: vec3.dot(centre, view.forward), mirrored: mat4.determinant(matrix) < 0 });
    }
    seen.sort((a, b) => b.depth - a.depth);
    this.runs = [];
    seen.forEach(({ drawable, mirrored }, first) => {
      const run = this.runs.at(-1);
      if (run?.drawable === drawable && run.mirrored === mirrored) run.count++;
      else this.runs.push({ drawable, mirrored, first, count: 1 });
    });
    this.entities.write(Uint32Array.from(seen, ({ entity }) => entity));
  }

  [Symbol.dispose](): void {
    this.entities[Symbol.dispose]();
  }
}
