import { mat4, vec3 } from "gl-matrix";
import type { Entity } from "../../ecs/entity.ts";
import type { Gpu } from "../../gpu/index.ts";
import type { PagedArray } from "../../scene/changes/paged-array.ts";
import type { SceneGraph } from "../../scene/scene-graph.ts";
import { GrowingBuffer } from "../growing-buffer.ts";
import { sphereInView, type View } from "../view.ts";
import type { Drawable } from "./draw-list.ts";

/** Neighbours in depth that share a batch, and so one instanced draw. */
export interface SortedRun {
  drawable: Drawable;
  mirrored: boolean;
  first: number;
  count: number;
}

interface Member {
  readonly entity: Entity;
  readonly drawable: Drawable;
  depth: number;
  mirrored: boolean;
  seen: boolean;
}

const furthestFirst = (a: Member, b: Member): number => b.depth - a.depth || a.entity - b.entity;

/** The transparent entities, which have to be drawn from the furthest to the nearest, and so are ordered on the CPU. */
export class SortedList implements Disposable {
  /** The first `runCount` are those of the last sort. */
  readonly runs: SortedRun[] = [];
  runCount = 0;
  readonly entities: GrowingBuffer;
  /** Kept in the order of the last sort, which is nearly right for the next. */
  #members: Member[] = [];
  #byBatch: Drawable[] = [];
  #followedRevision = -1;
  #order = new Uint32Array();
  #orderBytes = new Uint8Array();
  readonly #matrix = mat4.create();
  readonly #centre = vec3.create();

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
      if (drawable) this.#members.push({ entity, drawable, depth: 0, mirrored: false, seen: false });
    }
    if (this.#members.length <= this.#order.length) return;
    this.#order = new Uint32Array(2 * this.#members.length);
    this.#orderBytes = new Uint8Array(this.#order.buffer);
  }

  /** By the depth of each one's centre. */
  sort(view: View, blend: number): void {
    const members = this.#members;
    let inOrder = true;
    for (let index = 0; index < members.length; index++) {
      this.#measure(members[index], view, blend);
      inOrder &&= index === 0 || furthestFirst(members[index - 1], members[index]) < 0;
    }
    if (!inOrder) members.sort(furthestFirst);

    let count = 0;
    this.runCount = 0;
    for (const member of members) {
      if (!member.seen) continue;
      this.#addToRuns(member, count);
      this.#order[count++] = member.entity;
    }
    const bytes = count * Uint32Array.BYTES_PER_ELEMENT;
    if (count > 0) this.entities.reserve(bytes).writePart(this.#orderBytes, 0, bytes);
  }

  [Symbol.dispose](): void {
    this.entities[Symbol.dispose]();
  }

  #measure(member: Member, view: View, blend: number): void {
    const { sphere, jointSpheres } = member.drawable.placement;
    const matrix = this.graph.worldMatrix(this.#matrix, member.entity, blend);
    const centre = vec3.transformMat4(this.#centre, sphere as vec3, matrix);
    // No direction is stretched by more than this, even under shear. Where a skinned mesh is, only the GPU knows.
    let stretchSquared = 0;
    for (let index = 0; index < 12; index++) stretchSquared += matrix[index] ** 2;
    member.seen = jointSpheres.length > 0 || sphereInView(view, centre, sphere[3] * Math.sqrt(stretchSquared));
    member.depth = vec3.dot(centre, view.forward) || 0;
    member.mirrored = mat4.determinant(matrix) < 0;
  }

  #addToRuns({ drawable, mirrored }: Member, place: number): void {
    const last = this.runCount > 0 ? this.runs[this.runCount - 1] : undefined;
    if (last?.drawable === drawable && last.mirrored === mirrored) return void last.count++;
    this.runs[this.runCount] ??= { drawable, mirrored, first: 0, count: 0 };
    const run = this.runs[this.runCount++];
    run.drawable = drawable;
    run.mirrored = mirrored;
    run.first = place;
    run.count = 1;
  }
}
