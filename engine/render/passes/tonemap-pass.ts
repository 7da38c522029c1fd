import { BunsenError } from "../../base/errors.ts";
import type { Gpu } from "../../gpu/index.ts";
import { type Environment, TONEMAPS } from "../../scene/environment.ts";
import type { PostFrame } from "../custom-passes.ts";
import type { Bloom } from "./bloom-pass.ts";

export interface Tonemapping {
  environment: Environment;
  bloom: Bloom | undefined;
  /** Whether the picture has another size than the scene. */
  scaled: boolean;
}

export type TonemapPass = (frame: PostFrame, tonemapping: Tonemapping) => void;

/** Turns the lit scene into the displayed picture. */
export async function createTonemapPass(gpu: Gpu, owned: DisposableStack): Promise<TonemapPass> {
  const defines = Object.fromEntries(TONEMAPS.map((name, index) => [`TONEMAP_${name.toUpperCase()}`, index]));
  const pipeline = owned.use(
    await gpu.createGraphicsPipeline({ vertex: "fullscreen.vert", fragment: "tonemap.frag", defines, lazy: true }),
  );

  return ({ source, time, draw }, { environment, bloom, scaled }) => {
    const { background, exposure, tonemap } = environment;
    if (!TONEMAPS.includes(tonemap))
      throw new BunsenError(`Environment.tonemap cannot be "${tonemap}". Use ${TONEMAPS.join(", ")}.`);
    if (background?.length !== 3)
      throw new BunsenError("Environment.background needs three numbers, as srgb(0x112233) gives.");
    const variant = pipeline.variant({
      constants: { TONEMAP: TONEMAPS.indexOf(tonemap), BLOOM: bloom !== undefined, SCALED: scaled },
    });
    const glow = bloom?.glow ?? source;
    const display = { background, exposure, bloom: environment.bloom / (bloom?.levels ?? 1), time: time.elapsed };
    draw((pass) => pass.use(variant).bind({ scene: source, glow }).push(display).draw(3), [glow]);
  };
}
