import type { Assets } from "../../assets/assets.ts";
import type { MeshHandle } from "../../assets/handles.ts";
import type { Mesh, MeshMode } from "../../assets/mesh.ts";
import type { Range } from "../../base/tlsf.ts";
import type { Gpu } from "../../gpu/index.ts";
import { GrowingBuffer } from "../growing-buffer.ts";
import { BUNDLE_COPIES, bundleOf } from "./bundles.ts";
import { jointSpheres, sphereAround } from "./mesh-bounds.ts";
import { SharedSpace } from "./shared-space.ts";
import { attributesOf, VertexPool } from "./vertex-pool.ts";

/** All that a pipeline needs to know of a mesh. There is one object for each distinct form. */
export interface MeshForm {
  readonly id: number;
  readonly attributes: readonly string[];
  readonly mode: MeshMode;
  readonly morphed: boolean;
  /** Skinning bends faces, so their flat normals have to be found anew for each pixel. */
  readonly faceted: boolean;
}

/** Where a mesh is on the GPU. */
export interface Placement {
  readonly mesh: Mesh;
  readonly form: MeshForm;
  readonly pool: VertexPool;
  readonly vertices: Range;
  readonly indices: Range;
  readonly indexCount: number;
  /** How many entities one instance draws: 1, unless it is a bundle. */
  readonly copies: number;
  readonly sphere: readonly number[];
  readonly jointSpheres: Float32Array;
  /** `deltas` is in floats: target after target, and within each, vertex after vertex. */
  readonly morphs: { deltas: Range; targetCount: number; floatsPerVertex: number } | undefined;
}

const FLOAT_BYTES = 4;

/** The GPU's copies of meshes. */
export class Geometry implements Disposable {
  readonly morphDeltas: GrowingBuffer;
  readonly #deltaSpace = new SharedSpace();
  readonly #placements = new Map<MeshHandle, Placement>();
  readonly #bundles = new Map<MeshHandle, Placement>();
  readonly #pools = new Map<string, VertexPool>();
  readonly #forms = new Map<string, MeshForm>();

  constructor(
    private readonly gpu: Gpu,
    private readonly assets: Assets,
  ) {
    this.morphDeltas = new GrowingBuffer(gpu, "MorphDeltas");
  }

  /** Uploads the mesh the first time. */
  place(handle: MeshHandle): Placement {
    return this.#placements.get(handle) ?? this.#placements.getOrInsert(handle, this.#upload(handle, false));
  }

  /** As `place`, for a bundle of copies of the mesh. */
  placeBundle(handle: MeshHandle): Placement {
    return this.#bundles.get(handle) ?? this.#bundles.getOrInsert(handle, this.#upload(handle, true));
  }

  form(description: Omit<MeshForm, "id">): MeshForm {
    const id = this.#forms.size;
    return this.#forms.getOrInsert(JSON.stringify(description), { id, ...description });
  }

  /** Gives back the memory of meshes that have been removed or reloaded. */
  sweep(): void {
    for (const placements of [this.#placements, this.#bundles]) {
      for (const [handle, placement] of placements) {
        if (this.assets.has("mesh", handle) && this.assets.mesh(handle) === placement.mesh) continue;
        placements.delete(handle);
        placement.pool.remove(placement);
        if (placement.morphs) this.#deltaSpace.free(placement.morphs.deltas);
      }
    }
    this.morphDeltas.fit(this.#deltaSpace.end * FLOAT_BYTES);
    for (const [key, pool] of this.#pools) {
      if (pool.trim()) continue;
      pool[Symbol.dispose]();
      this.#pools.delete(key);
    }
  }

  [Symbol.dispose](): void {
    for (const owned of [this.morphDeltas, ...this.#pools.values()]) owned[Symbol.dispose]();
  }

  #upload(handle: MeshHandle, bundled: boolean): Placement {
    const mesh = this.assets.mesh(handle);
    const pooled = bundled ? bundleOf(mesh) : mesh;
    const attributes = attributesOf(pooled);
    const pool = this.#pools.getOrInsertComputed(String(attributes), () => new VertexPool(this.gpu, attributes));
    const morphs = this.#uploadMorphs(mesh);
    return {
      mesh,
      form: this.form({
        attributes,
        mode: mesh.mode,
        morphed: morphs !== undefined,
        faceted: mesh.flat && !!mesh.joints,
      }),
      pool,
      ...pool.add(pooled),
      indexCount: pooled.indices.length,
      copies: bundled ? BUNDLE_COPIES : 1,
      sphere: sphereAround(mesh.bounds),
      jointSpheres: jointSpheres(mesh),
      morphs,
    };
  }

  #uploadMorphs({ positions, morphTargets = [] }: Mesh): Placement["morphs"] {
    if (morphTargets.length === 0) return undefined;
    const all = ["positions", "normals", "tangents"] as const;
    const fields = all.slice(
      0,
      Math.max(
        all.findLastIndex((field) => morphTargets.some((target) => target[field])),
        0,
      ) + 1,
    );
    const floatsPerVertex = fields.length * 3;
    const floatsPerTarget = positions.length * fields.length;
    const floats = new Float32Array(morphTargets.length * floatsPerTarget);
    for (const [number, target] of morphTargets.entries()) {
      for (const [slot, field] of fields.entries()) {
        const source = target[field] ?? [];
        const start = number * floatsPerTarget + slot * 3;
        for (let at = 0; at < source.length; at++)
          floats[start + Math.floor(at / 3) * floatsPerVertex + (at % 3)] = source[at];
      }
    }
    const deltas = this.#deltaSpace.allocate(floats.length);
    this.morphDeltas.write(floats, deltas.offset * FLOAT_BYTES);
    return { deltas, targetCount: morphTargets.length, floatsPerVertex };
  }
}
