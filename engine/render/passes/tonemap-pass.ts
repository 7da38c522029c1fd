import { BunsenError } from "../../base/errors.ts";
import type { Gpu, GraphicsPipeline, Texture } from "../../gpu/index.ts";
import { type Environment, TONEMAPS } from "../../scene/environment.ts";

export function createTonemapPipeline(gpu: Gpu): Promise<GraphicsPipeline> {
  const defines = Object.fromEntries(TONEMAPS.map((name, index) => [`TONEMAP_${name.toUpperCase()}`, index]));
  return gpu.createGraphicsPipeline({ vertex: "fullscreen.vert", fragment: "tonemap.frag", defines });
}

/** Turns the lit scene into the displayed picture. */
export function tonemapPass(
  gpu: Gpu,
  pipeline: GraphicsPipeline,
  scene: Texture,
  target: Texture,
  environment: Environment,
  time: number,
): void {
  const { background, exposure, tonemap } = environment;
  if (!TONEMAPS.includes(tonemap))
    throw new BunsenError(`Environment.tonemap cannot be "${tonemap}". Use ${TONEMAPS.join(", ")}.`);
  if (background?.length !== 3)
    throw new BunsenError("Environment.background needs three numbers, as srgb(0x112233) gives.");
  gpu.renderPass({ name: "tonemap", color: target, reads: [scene] }, (pass) => {
    const variant = pipeline.variant({ constants: { TONEMAP: TONEMAPS.indexOf(tonemap) } });
    pass.use(variant).bind({ scene }).push({ background, exposure, time }).draw(3);
  });
}
