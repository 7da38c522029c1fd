import { Assets } from "../assets/assets.ts";
import type { Log } from "../base/log.ts";
import { Watch } from "../base/watch.ts";
import type { World } from "../ecs/world.ts";
import type { Gpu, GpuBuffer, Texture } from "../gpu/index.ts";
import { SceneGraph } from "../scene/scene-graph.ts";
import type { Batch, Batches } from "./meshes/batches.ts";
import { suitsBundles } from "./meshes/bundles.ts";
import { CustomBindings } from "./meshes/custom-bindings.ts";
import { DeformationBuffers } from "./meshes/deformation-buffers.ts";
import { type Drawable, DrawList } from "./meshes/draw-list.ts";
import { EntityBuffers } from "./meshes/entity-buffers.ts";
import { Geometry, type MeshForm } from "./meshes/geometry.ts";
import { Materials, type PreparedMaterial } from "./meshes/materials.ts";
import type { MeshPipelines, Purpose, SceneFeatures } from "./meshes/mesh-pipelines.ts";
import { SortedList } from "./meshes/sorted-list.ts";
import type { QualityPreset } from "./quality.ts";
import { Textures } from "./textures.ts";

export interface SceneSources {
  world: World;
  batches: Batches;
  log: Log;
}

/** The world's meshes, materials and entities as the GPU holds them, kept in step by doing only what has changed. */
export class GpuScene {
  readonly entities: EntityBuffers;
  readonly deformations: DeformationBuffers;
  readonly textures: Textures;
  readonly custom: CustomBindings;
  readonly opaque: DrawList;
  readonly transparent: SortedList;
  readonly bindings: Record<string, GpuBuffer> = {};
  readonly #drawInputs: (GpuBuffer | Texture)[] = [];
  readonly #assets: Assets;
  readonly #geometry: Geometry;
  readonly #materials: Materials;
  /** For each job, the revisions that it was last done for. */
  readonly #done = {
    shaders: new Watch(),
    sweep: new Watch(),
    materials: new Watch(),
    pipelines: new Watch(),
    lists: new Watch(),
  };
  #warned = false;

  constructor(
    gpu: Gpu,
    owned: DisposableStack,
    private readonly sources: SceneSources,
    readonly pipelines: MeshPipelines,
    private readonly preset: QualityPreset,
  ) {
    const { world, batches } = sources;
    const graph = world.resource(SceneGraph);
    this.#assets = world.resource(Assets);
    this.#geometry = owned.use(new Geometry(gpu, this.#assets));
    this.textures = owned.use(new Textures(gpu, this.#assets, preset.anisotropy));
    this.custom = new CustomBindings(this.textures.white, sources.log);
    this.#materials = new Materials(this.#assets, this.textures);
    this.entities = owned.use(new EntityBuffers(gpu, graph, batches));
    this.deformations = owned.use(new DeformationBuffers(gpu, world, this.#geometry));
    this.opaque = owned.use(new DrawList(gpu));
    this.transparent = owned.use(new SortedList(gpu, graph));
  }

  /** What passes write that a pass which draws meshes reads. */
  get drawInputs(): readonly (GpuBuffer | Texture)[] {
    const { entities, deformations, opaque, textures } = this;
    const inputs = this.#drawInputs;
    inputs.length = 0;
    inputs.push(entities.worldMatrices, deformations.jointMatrices, opaque.draws.buffer, opaque.visible.buffer);
    for (const target of textures.renderTargets) inputs.push(target);
    return inputs;
  }

  /** Starts compiling the custom surfaces of new materials. It touches nothing on the GPU. */
  loadShaders(): void {
    const assets = this.#assets;
    if (!this.#done.shaders.see(assets.additions).changed()) return;
    for (const handle of assets.materialHandles()) this.pipelines.load(assets.material(handle));
  }

  update(features: SceneFeatures): void {
    const { batches } = this.sources;
    const { additions, removals } = this.#assets;
    const materials = this.#materials;
    const removed = this.#done.sweep.see(removals).changed();
    if (removed) {
      this.#geometry.sweep();
      this.textures.sweep();
    }
    if (this.#done.materials.see(additions).see(removals).changed()) materials.update(removed);
    this.loadShaders();
    this.pipelines.setFeatures(features);
    if (
      this.#done.pipelines
        .see(materials.revision)
        .see(this.pipelines.revision)
        .see(batches.anyMirrored)
        .see(removals)
        .changed()
    )
      this.#buildAhead(features.SHADOWS);
    if (
      this.#done.lists
        .see(batches.revision)
        .see(materials.revision)
        .see(this.pipelines.revision)
        .see(removals)
        .changed()
    )
      this.#layOut();
    this.transparent.follow(batches.batchOf);
    this.entities.update();
    this.deformations.update(this.entities.count);
    Object.assign(this.bindings, this.entities.bindings, this.deformations.bindings);
    this.bindings.Visible = this.opaque.visible.buffer;
  }

  /** Uploads every loaded model and builds its pipelines now, so that spawning one later costs nothing. */
  #buildAhead(shadows: boolean): void {
    const purposes: Purpose[] = ["color", ...(this.sources.batches.anyMirrored ? (["mirrored"] as const) : [])];
    const build = ({ form }: PreparedMaterial, mesh: MeshForm): void => {
      for (const purpose of purposes) this.pipelines.get(form, mesh, purpose);
      if (shadows && form.castShadow && mesh.mode === "triangles") this.pipelines.get(form, mesh, "shadow");
    };
    const loose = new Map(this.#materials.all);
    for (const { nodes } of this.#assets.models()) {
      for (const part of new Set(nodes.flatMap(({ parts }) => parts))) {
        const material = this.#materials.all.get(part.material);
        if (material && this.#assets.has("mesh", part.mesh)) build(material, this.#geometry.place(part.mesh).form);
        loose.delete(part.material);
      }
    }
    // A material made by hand is most likely meant for one of the built-in shapes.
    const shape = this.#geometry.form({
      attributes: ["position", "normal", "uv"],
      mode: "triangles",
      morphed: false,
      faceted: false,
    });
    for (const material of loose.values()) build(material, shape);
  }

  #layOut(): void {
    const { byId, anyMirrored } = this.sources.batches;
    const drawables = byId.flatMap((batch) => (batch && this.#resolve(batch)) || []);
    const { sorted = [], culled = [] } = Object.groupBy(drawables, ({ material }) =>
      material.form.transparent ? "sorted" : "culled",
    );
    this.opaque.layOut(culled, byId.length, anyMirrored);
    this.transparent.choose(sorted);
    // Unlike opaque ones, these are drawn only when in view, which is too late to build a pipeline.
    for (const { material, placement } of sorted) this.pipelines.get(material.form, placement.form, "color");
  }

  #resolve(batch: Batch): Drawable | undefined {
    const material = this.#materials.all.get(batch.material);
    if (material && this.#assets.has("mesh", batch.mesh)) {
      const { mesh, room } = batch;
      const bundled =
        this.preset.bundleMeshes && !material.form.transparent && suitsBundles(this.#assets.mesh(mesh), room);
      return { batch, material, placement: bundled ? this.#geometry.placeBundle(mesh) : this.#geometry.place(mesh) };
    }
    const missing = material ? `mesh ${batch.mesh}` : `material ${batch.material}`;
    if (!this.#warned) this.sources.log.warn(`Entities with ${missing} are not drawn, because it is not loaded.`);
    this.#warned = true;
    return undefined;
  }
}
