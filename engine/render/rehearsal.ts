import { BunsenError } from "../base/errors.ts";
import type { World } from "../ecs/world.ts";
import type { Gpu } from "../gpu/index.ts";
import type { CameraTargets } from "./camera-targets.ts";
import type { PostFrame } from "./custom-passes.ts";
import type { ScenePass } from "./passes/scene-pass.ts";
import type { TonemapPass } from "./passes/tonemap-pass.ts";

/**
 * Clears the screen's targets and tone-maps one pixel of them, as the first frame most likely will. A software driver
 * compiles shaders and maps memory when it first draws, on its own thread, so this lets it do that while the game sets up.
 */
export function rehearse(
  gpu: Gpu,
  world: World,
  targets: CameraTargets,
  scenePass: ScenePass,
  tonemapPass: TonemapPass,
): void {
  const source = scenePass(targets, false);
  using color = gpu.createTexture({
    name: "rehearsal",
    width: 1,
    height: 1,
    format: gpu.targetFormat,
    usage: ["target"],
  });
  const draw: PostFrame["draw"] = (record) => gpu.renderPass({ name: "rehearsal", color, reads: [source] }, record);
  try {
    tonemapPass({ world, source, time: { elapsed: 0 }, draw }, undefined, source.width !== gpu.size.width, false);
  } catch (error) {
    // A mistake in the game's own tonemap.frag is for the first frame to report, as is a fault of the device.
    if (!(error instanceof BunsenError)) throw error;
  }
}
