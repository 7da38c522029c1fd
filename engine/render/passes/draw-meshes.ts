// The draws that the shadow pass and the scene pass have in common.
import type { RenderPass } from "../../gpu/index.ts";
import type { GpuScene } from "../gpu-scene.ts";
import type { VertexPool } from "../meshes/vertex-pool.ts";

/** Draws what survived the last culling. */
export function drawOpaque(pass: RenderPass, { opaque, pipelines, custom }: GpuScene, shadow: boolean): void {
  let bound: VertexPool | undefined;
  for (const { material, placement, first, count } of shadow ? opaque.shadowRuns : opaque.runs) {
    const { form, pool } = placement;
    const pipeline = pipelines.get(material.form, form, shadow ? "shadow" : "color");
    if (!pipeline) continue;
    if (pool !== bound) pool.bind(pass, opaque.visible.buffer);
    bound = pool;
    pass
      .use(pipeline)
      .bind(custom.for(material, pipeline, !shadow && !pipelines.fallsBack(material.form)))
      .drawIndexedIndirect(opaque.draws.buffer, first, count);
    // Both sides of a triangle cast shadows, so there the winding does not matter.
    const mirrored = opaque.mirroredOffset > 0 && (shadow ? pipeline : pipelines.get(material.form, form, "mirrored"));
    if (mirrored) pass.use(mirrored).drawIndexedIndirect(opaque.draws.buffer, first + opaque.mirroredOffset, count);
  }
}

/** Draws the transparent entities in the order of the last sort. */
export function drawTransparent(pass: RenderPass, { transparent, pipelines, custom }: GpuScene): void {
  let bound: VertexPool | undefined;
  for (let index = 0; index < transparent.runCount; index++) {
    const { drawable, mirrored, first, count } = transparent.runs[index];
    const { form, pool, indexCount, indices, vertices } = drawable.placement;
    const pipeline = pipelines.get(drawable.material.form, form, mirrored ? "mirrored" : "color");
    if (!pipeline) continue;
    if (pool !== bound) pool.bind(pass, transparent.entities.buffer);
    bound = pool;
    pass
      .use(pipeline)
      .bind(custom.for(drawable.material, pipeline, !pipelines.fallsBack(drawable.material.form)))
      .drawIndexed(indexCount, count, indices.offset, vertices.offset, first);
  }
}
