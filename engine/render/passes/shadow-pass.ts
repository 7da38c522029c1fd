import type { Bindings, Gpu, Texture } from "../../gpu/index.ts";
import type { Cascade } from "../cascades.ts";
import type { GpuScene } from "../gpu-scene.ts";
import type { Preset } from "../quality.ts";
import type { CullPass } from "./cull-pass.ts";
import { drawOpaque } from "./draw-meshes.ts";

/** `uniforms` are the camera's, which a custom surface may read while it cuts its holes. */
export type ShadowPass = (scene: GpuScene, cascades: readonly Cascade[], uniforms: Bindings) => Texture;

/** Draws the depth that the sun sees in each cascade, and returns the texture that has a layer for each. */
export function createShadowPass(gpu: Gpu, owned: DisposableStack, preset: Preset, cull: CullPass): ShadowPass {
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

  return (scene, cascades, uniforms) => {
    if (cascades.length === 0) return unused;
    map ??= createMap(preset.shadowSize, preset.shadowCascades);
    for (const [layer, { view }] of cascades.entries()) {
      cull(scene, view);
      gpu.renderPass(
        { name: "shadows", depth: { target: map.view({ layer }), clear: 0 }, reads: scene.drawInputs },
        (pass) => {
          drawOpaque(pass.bind(scene.bindings).bind({ ...uniforms, view }), scene, true);
        },
      );
    }
    return map;
  };
}
