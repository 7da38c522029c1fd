import type { MaterialHandle, MeshHandle } from "../assets/handles.ts";
import type { Entity } from "../ecs/entity.ts";
import type { World } from "../ecs/world.ts";
import { MeshInstance } from "../scene/components.ts";
import { PAGE_ENTITIES, PagedArray } from "../scene/paged-array.ts";
import { SceneGraph } from "../scene/scene-graph.ts";
import { Snapshot } from "../scene/snapshot.ts";

/** The entities that share a mesh and a material, and so one instanced draw. */
export interface Batch {
  readonly id: number;
  readonly mesh: MeshHandle;
  readonly material: MaterialHandle;
  count: number;
}

/** Which batch each entity is in, and its tint. It needs no GPU, and outlives the loss of one. */
export class Batches {
  /** By entity. 0 for one that draws nothing. */
  readonly batchOf: PagedArray;
  readonly tints: Snapshot;
  /** By id. Ids are reused, so that they stay small. */
  readonly byId: (Batch | undefined)[] = [undefined];
  /** Rises when any batch gains or loses an entity. */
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
    const { mesh, material, tint } = world.store(MeshInstance);
    this.batchOf = new PagedArray(world.maxEntities, 1);
    this.tints = new Snapshot(tint, world.maxEntities);
    this.#meshes = new Snapshot(mesh, world.maxEntities);
    this.#materials = new Snapshot(material, world.maxEntities);
    this.#graph = world.resource(SceneGraph);
    world.observe(MeshInstance, {
      remove(entity) {
        mesh[entity] = 0;
      },
    });
  }

  update(): void {
    for (const page of this.#graph.suspectPages) {
      if (this.tints.differs(page)) this.tints.take(page);
      for (const snapshot of [this.#meshes, this.#materials]) {
        if (!snapshot.differs(page)) continue;
        snapshot.forEachChange(page, (entity) => this.#assign(entity));
        snapshot.take(page);
      }
    }
    this.#lookForMirrors();
  }

  #assign(entity: Entity): void {
    const old = this.byId[this.batchOf.words[entity]];
    const mesh = this.#meshes.sourceWords[entity] as MeshHandle;
    const batch = mesh === 0 ? undefined : this.#batchFor(mesh, this.#materials.sourceWords[entity] as MaterialHandle);
    if (batch === old) return;
    if (batch) batch.count++;
    if (old && --old.count === 0) {
      this.#byKey.delete(keyOf(old.mesh, old.material));
      this.byId[old.id] = undefined;
      this.#spareIds.push(old.id);
    }
    this.batchOf.set(entity, batch?.id ?? 0);
    this.revision++;
  }

  #batchFor(mesh: MeshHandle, material: MaterialHandle): Batch {
    let batch = this.#byKey.get(keyOf(mesh, material));
    if (!batch) {
      batch = { id: this.#spareIds.pop() ?? this.byId.length, mesh, material, count: 0 };
      this.#byKey.set(keyOf(mesh, material), batch);
      this.byId[batch.id] = batch;
    }
    return batch;
  }

  #lookForMirrors(): void {
    const { floats, revisions, revision, width } = this.#graph.scale.current;
    if (this.anyMirrored || revision === this.#scaleRevision) return;
    for (let page = 0; page * PAGE_ENTITIES < this.#graph.pages.entityEnd; page++) {
      if (revisions[page] <= this.#scaleRevision) continue;
      const end = (page + 1) * PAGE_ENTITIES * width;
      for (let index = page * PAGE_ENTITIES * width; index < end; index++) this.anyMirrored ||= floats[index] < 0;
    }
    this.#scaleRevision = revision;
    if (this.anyMirrored) this.revision++;
  }
}

function keyOf(mesh: MeshHandle, material: MaterialHandle): number {
  return material * 2 ** 26 + mesh;
}
