import type { MaterialHandle, MeshHandle } from "../../assets/handles.ts";
import type { Entity } from "../../ecs/entity.ts";
import type { World } from "../../ecs/world.ts";
import { PAGE_ENTITIES, PagedArray, pageOf } from "../../scene/changes/paged-array.ts";
import { Snapshot } from "../../scene/changes/snapshot.ts";
import { MeshInstance } from "../../scene/components.ts";
import { SceneGraph } from "../../scene/scene-graph.ts";

/** The entities that share a mesh and a material, and so one instanced draw. */
export interface Batch {
  readonly id: number;
  readonly mesh: MeshHandle;
  readonly material: MaterialHandle;
  count: number;
  /** How many entities its draw has room for: more than it needs, so that most comings and goings change no layout. */
  room: number;
}

const SPARE_ROOM = 1.25;

/** Which batch each entity is in, and its tint. It needs no GPU, and outlives the loss of one. */
export class Batches {
  /** By entity. 0 for one that draws nothing. */
  readonly batchOf: PagedArray;
  readonly tints: Snapshot;
  /** By id. Ids are reused, so that they stay small. */
  readonly byId: (Batch | undefined)[] = [undefined];
  /** Rises when a batch comes, goes or gets more room. Which entities are in it, `batchOf.revision` tells. */
  revision = 0;
  /** Whether any scale has been negative. From then on each batch has a second draw, with its winding reversed. */
  anyMirrored = false;
  readonly #byKey = new Map<number, Batch>();
  readonly #spareIds: number[] = [];
  readonly #meshes: Snapshot;
  readonly #materials: Snapshot;
  readonly #graph: SceneGraph;
  #scaleRevision = 0;

  constructor(world: World) {
    const { mesh, material, tint } = world.fields(MeshInstance);
    this.batchOf = new PagedArray(world.maxEntities, 1);
    this.tints = new Snapshot(tint, world.maxEntities);
    this.#meshes = new Snapshot(mesh, world.maxEntities);
    this.#materials = new Snapshot(material, world.maxEntities);
    this.#graph = world.resource(SceneGraph);
    world.observe(MeshInstance, { remove: (entity) => mesh.write(entity, 0) });
  }

  update(): void {
    const pages = this.#graph.suspectPages;
    for (let index = 0; index < pages.length; index++) {
      const page = pages[index];
      if (this.tints.differs(page)) this.tints.take(page);
      this.#reassign(this.#meshes, page);
      this.#reassign(this.#materials, page);
    }
    this.#lookForMirrors();
  }

  #reassign(handles: Snapshot, page: number): void {
    if (!handles.differs(page)) return;
    handles.forEachChange(page, this.#assign);
    handles.take(page);
  }

  readonly #assign = (entity: Entity): void => {
    const old = this.byId[this.batchOf.words[entity]];
    const mesh = this.#meshes.sourceWords[entity] as MeshHandle;
    const batch = mesh === 0 ? undefined : this.#batchFor(mesh, this.#materials.sourceWords[entity] as MaterialHandle);
    if (batch === old) return;
    if (batch && ++batch.count > batch.room) {
      batch.room = Math.ceil(batch.count * SPARE_ROOM);
      this.revision++;
    }
    if (old && --old.count === 0) {
      this.#byKey.delete(keyOf(old.mesh, old.material));
      this.byId[old.id] = undefined;
      this.#spareIds.push(old.id);
      this.revision++;
    }
    this.batchOf.set(entity, batch?.id ?? 0);
  };

  #batchFor(mesh: MeshHandle, material: MaterialHandle): Batch {
    let batch = this.#byKey.get(keyOf(mesh, material));
    if (!batch) {
      batch = { id: this.#spareIds.pop() ?? this.byId.length, mesh, material, count: 0, room: 0 };
      this.#byKey.set(keyOf(mesh, material), batch);
      this.byId[batch.id] = batch;
    }
    return batch;
  }

  #lookForMirrors(): void {
    const scales = this.#graph.scale.current;
    const since = this.#scaleRevision;
    if (this.anyMirrored || scales.revision === since) return;
    const pages = pageOf(this.#graph.pages.entityEnd - 1) + 1;
    const length = PAGE_ENTITIES * scales.width;
    for (
      let page = scales.nextChanged(since, 0, pages);
      page < pages;
      page = scales.nextChanged(since, page + 1, pages)
    )
      this.anyMirrored ||= anyNegative(scales.floats, page * length, (page + 1) * length);
    this.#scaleRevision = scales.revision;
    if (this.anyMirrored) this.revision++;
  }
}

function anyNegative(values: Float32Array, start: number, end: number): boolean {
  for (let index = start; index < end; index++) if (values[index] < 0) return true;
  return false;
}

function keyOf(mesh: MeshHandle, material: MaterialHandle): number {
  return material * 2 ** 26 + mesh;
}
