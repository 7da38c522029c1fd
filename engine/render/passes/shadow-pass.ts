import type { Gpu, Texture } from "../../gpu/index.ts";
import type { Cascade } from "../cascades.ts";
import type { GpuScene } from "../gpu-scene.ts";
import type { Preset } from "../quality.ts";
import type { View } from "../view.ts";
import { drawOpaque } from "./draw-meshes.ts";

/** Draws the depth that the sun sees in each cascade, and returns the texture that has a layer for each. */
export function createShadowPass(
  gpu: Gpu,
  owned: DisposableStack,
  preset: Preset,
  cull: (scene: GpuScene, view: View) => void,
) {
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

  return (scene: GpuScene, cascades: readonly Cascade[]): Texture => {
    if (cascades.length === 0) return unused;
    map ??= createMap(preset.shadowSize, preset.shadowCascades);
    for (const [layer, { view }] of cascades.entries()) {
      cull(scene, view);
      gpu.renderPass(
        { name: "shadows", depth: { target: map.view({ layer }), clear: 0 }, reads: scene.drawInputs },
        (pass) => {
          drawOpaque(pass.bind(scene.bindings).bind({ view }), scene, true);
        },
      );
    }
    return map;
  };
}
