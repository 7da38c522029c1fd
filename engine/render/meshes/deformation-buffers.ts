import { Assets } from "../../assets/assets.ts";
import type { MeshHandle } from "../../assets/handles.ts";
import type { World } from "../../ecs/world.ts";
import type { Gpu, GpuBuffer } from "../../gpu/index.ts";
import { PagedArray } from "../../scene/changes/paged-array.ts";
import { MeshInstance } from "../../scene/components.ts";
import { Deformations } from "../../scene/deformations.ts";
import { GrowingBuffer } from "../growing-buffer.ts";
import { Mirror } from "../mirror.ts";
import { MATRIX_BYTES } from "./entity-buffers.ts";
import type { Geometry } from "./geometry.ts";

const BUFFERS = [
  "Deformations",
  "JointEntities",
  "InverseBindMatrices",
  "JointSpheres",
  "JointMatrices",
  "MorphWeights",
] as const;

/** `Deformation` of `include/deformations.glsl`, in the same order. */
const NO_DEFORMATION = {
  firstJoint: 0,
  jointCount: 0,
  firstWeight: 0,
  targetCount: 0,
  firstDelta: 0,
  floatsPerTarget: 0,
  floatsPerVertex: 0,
};

/** Skins and morph weights on the GPU. Joints are composed there, so a frame sends only weights that have changed. */
export class DeformationBuffers implements Disposable {
  jointCount = 0;
  readonly bindings: Record<string, GpuBuffer> = {};
  readonly #buffers: Record<(typeof BUFFERS)[number], GrowingBuffer>;
  readonly #ids: PagedArray;
  readonly #idMirror: Mirror;
  readonly #owned: DisposableStack;
  /** What the tables were laid out for. */
  #laidOut = { revision: -1, removals: -1, entities: new Uint32Array(), meshes: new Uint32Array() };
  #morphing: { weights: Float32Array; first: number; count: number }[] = [];
  #weights = new Float32Array();

  constructor(
    gpu: Gpu,
    private readonly world: World,
    private readonly geometry: Geometry,
  ) {
    using cleanup = new DisposableStack();
    this.#buffers = Object.fromEntries(
      BUFFERS.map((name) => [name, cleanup.use(new GrowingBuffer(gpu, name))]),
    ) as never;
    this.#ids = new PagedArray(world.maxEntities, 1);
    this.#idMirror = cleanup.use(new Mirror(gpu, "DeformationIds", this.#ids));
    this.#owned = cleanup.move();
  }

  get jointMatrices(): GpuBuffer {
    return this.#buffers.JointMatrices.buffer;
  }

  update(entityEnd: number): void {
    if (this.#isStale()) this.#layOut();
    this.#sendWeights();
    this.#idMirror.update(entityEnd);
    this.bindings.DeformationIds = this.#idMirror.buffer;
    this.bindings.MorphDeltas = this.geometry.morphDeltas.buffer;
  }

  [Symbol.dispose](): void {
    this.#owned.dispose();
  }

  #isStale(): boolean {
    const { world } = this;
    const { revision, removals, entities, meshes } = this.#laidOut;
    if (revision !== world.resource(Deformations).revision || removals !== world.resource(Assets).removals) return true;
    const mesh = world.fields(MeshInstance).mesh.values;
    for (let index = 0; index < entities.length; index++) if (mesh[entities[index]] !== meshes[index]) return true;
    return false;
  }

  #sendWeights(): void {
    const sent = this.#weights;
    let changed = false;
    for (let index = 0; index < this.#morphing.length; index++) {
      const { weights, first, count } = this.#morphing[index];
      for (let target = 0; target < count; target++) {
        changed ||= sent[first + target] !== weights[target];
        sent[first + target] = weights[target];
      }
    }
    if (changed) this.#buffers.MorphWeights.write(sent);
  }

  #layOut(): void {
    const { world } = this;
    const { skins, weights, revision } = world.resource(Deformations);
    const mesh = world.fields(MeshInstance).mesh.values;
    for (const entity of this.#laidOut.entities) this.#ids.set(entity, 0);
    const entities = Uint32Array.from(new Set([...skins.keys(), ...weights.keys()]));

    const capacity = skins.values().reduce((sum, { joints }) => sum + joints.length, 0);
    const joints = {
      entities: new Uint32Array(capacity),
      matrices: new Float32Array(capacity * 16),
      spheres: new Float32Array(capacity * 4).fill(-1),
    };
    const records = [NO_DEFORMATION];
    let weightCount = 0;
    this.jointCount = 0;
    this.#morphing = [];
    for (const entity of entities) {
      const handle = mesh[entity];
      if (!world.resource(Assets).has("mesh", handle)) continue;
      const { jointSpheres, morphs, vertices } = this.geometry.place(handle as MeshHandle);
      const record = { ...NO_DEFORMATION };
      const skin = skins.get(entity);
      if (skin && jointSpheres.length > 0) {
        Object.assign(record, { firstJoint: this.jointCount, jointCount: skin.joints.length });
        joints.entities.set(skin.joints, this.jointCount);
        joints.matrices.set(skin.inverseBindMatrices, this.jointCount * 16);
        joints.spheres.set(jointSpheres.subarray(0, skin.joints.length * 4), this.jointCount * 4);
        this.jointCount += skin.joints.length;
      }
      const own = weights.get(entity);
      if (own && morphs) {
        const { deltas, floatsPerVertex } = morphs;
        const targetCount = Math.min(own.length, morphs.targetCount);
        // gl_VertexIndex counts from the start of the pool. Where this is negative it wraps, and wraps back in the shader.
        const firstDelta = deltas.offset - vertices.offset * floatsPerVertex;
        Object.assign(record, {
          firstWeight: weightCount,
          targetCount,
          firstDelta,
          floatsPerTarget: vertices.size * floatsPerVertex,
          floatsPerVertex,
        });
        this.#morphing.push({ weights: own, first: weightCount, count: targetCount });
        weightCount += targetCount;
      }
      this.#ids.set(entity, records.push(record) - 1);
    }

    this.#weights = new Float32Array(weightCount);
    this.#buffers.MorphWeights.replace(this.#weights);
    this.#buffers.Deformations.replace(Uint32Array.from(records.flatMap((record) => Object.values(record))));
    this.#buffers.JointEntities.replace(joints.entities);
    this.#buffers.InverseBindMatrices.replace(joints.matrices);
    this.#buffers.JointSpheres.replace(joints.spheres);
    this.#buffers.JointMatrices.fit(this.jointCount * MATRIX_BYTES);
    for (const name of BUFFERS) this.bindings[name] = this.#buffers[name].buffer;
    const { removals } = world.resource(Assets);
    this.#laidOut = { revision, removals, entities, meshes: entities.map((entity) => mesh[entity]) };
  }
}
