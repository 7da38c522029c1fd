import type { Bindings, Gpu, GraphicsPipeline, RenderPassDescription } from "../../gpu/index.ts";
import type { DrawList } from "../draw-list.ts";
import type { EntityBuffers } from "../entity-buffers.ts";
import { type Geometry, VERTEX_LAYOUTS } from "../geometry.ts";
import { LIGHT_LIMITS } from "../lights.ts";
import type { Materials } from "../materials.ts";
import { type SceneTargets, sceneFormats } from "../scene-targets.ts";

export interface MeshScene {
  entities: EntityBuffers;
  list: DrawList;
  geometry: Geometry;
  materials: Materials;
  /** The `view` and `lights` blocks. */
  uniforms: Bindings;
}

export function createMeshPipeline(gpu: Gpu, samples: number): Promise<GraphicsPipeline> {
  return gpu.createGraphicsPipeline({
    vertex: "mesh.vert",
    fragment: "mesh.frag",
    defines: LIGHT_LIMITS,
    vertexBuffers: [...VERTEX_LAYOUTS, { attributes: { entity: "uint" }, perInstance: true }],
    depth: { compare: "greaterOrEqual" },
    targets: sceneFormats(samples),
  });
}

/** Lights what survived culling. Alpha is left as coverage, so that the background can be put behind afterwards. */
export function meshPass(gpu: Gpu, targets: SceneTargets, scene: MeshScene | undefined): void {
  const clear = [0, 0, 0, 0];
  const description: RenderPassDescription = {
    name: "meshes",
    color: targets.multisampled
      ? { target: targets.multisampled, resolve: targets.color, clear, discard: true }
      : { target: targets.color, clear },
    depth: { target: targets.depth, clear: 0, discard: true },
    reads: scene && [scene.entities.worldMatrices, scene.list.draws.buffer, scene.list.visible.buffer],
  };
  gpu.renderPass(description, (pass) => {
    if (!scene) return;
    const { entities, list, geometry, materials, uniforms } = scene;
    geometry.bind(pass.bind(entities.bindings).bind(uniforms), list.visible);
    for (const { material, first, count } of list.runs) {
      const { pipeline, mirroredPipeline, bindings } = materials.get(material);
      pass.use(pipeline).bind(bindings).drawIndexedIndirect(list.draws.buffer, first, count);
      if (mirroredPipeline)
        pass.use(mirroredPipeline).drawIndexedIndirect(list.draws.buffer, first + list.mirroredOffset, count);
    }
  });
}
