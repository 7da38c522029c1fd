import type { Bindings, Gpu, RenderPass, RenderPassDescription, Texture } from "../../gpu/index.ts";
import type { GpuScene } from "../gpu-scene.ts";
import type { Cascade } from "../lighting/cascades.ts";
import type { QualityPreset } from "../quality.ts";
import type { CullPass } from "./cull-pass.ts";
import { drawOpaque } from "./draw-meshes.ts";

export type ShadowPass = (cascades: readonly Cascade[]) => Texture;

/**
 * Draws the depth that the sun sees in each cascade, and returns the texture that has a layer for each. `uniforms` are
 * the camera's, which a custom surface may read while it cuts its holes.
 */
export function createShadowPass(
  gpu: Gpu,
  owned: DisposableStack,
  scene: GpuScene,
  preset: QualityPreset,
  cull: CullPass,
  uniforms: Bindings,
): ShadowPass {
  const createMap = (side: number, layers: number): Texture =>
    owned.use(
      gpu.createTexture({
        name: "shadow map",
        width: side,
        height: side,
        layers,
        format: "depth",
        sampler: { compare: "greaterOrEqual" },
      }),
    );
  const unused = createMap(1, 1);
  let map: Texture | undefined;
  const descriptions: RenderPassDescription[] = [];
  const own: Record<string, Bindings[string]> = {};
  const record = (pass: RenderPass): void =>
    drawOpaque(pass.bind(scene.bindings).bind(uniforms).bind(own), scene, true);

  return (cascades) => {
    if (cascades.length === 0) return unused;
    map ??= createMap(preset.shadowSize, preset.shadowCascades);
    for (let layer = 0; layer < cascades.length; layer++) {
      const { view } = cascades[layer];
      cull(view);
      own.view = view;
      descriptions[layer] ??= { name: "shadows", depth: { target: map.view({ layer }), clear: 0 } };
      descriptions[layer].reads = scene.drawInputs;
      gpu.renderPass(descriptions[layer], record);
    }
    return map;
  };
}
