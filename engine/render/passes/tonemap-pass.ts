import { BunsenError } from "../../base/errors.ts";
import type { Gpu, PipelineVariant, RenderPass, Texture } from "../../gpu/index.ts";
import { Environment, TONEMAPS } from "../../scene/environment.ts";
import type { PostFrame } from "../custom-passes.ts";
import type { Bloom } from "./bloom-pass.ts";

type TonemapFrame = Pick<PostFrame, "world" | "source" | "draw"> & { time: { elapsed: number } };

/** `scaled`: the picture has another size than the scene. `exact`: there is no exposure or tone mapping. */
export type TonemapPass = (frame: TonemapFrame, bloom: Bloom | undefined, scaled: boolean, exact: boolean) => void;

export const TONEMAP_DEFINES = Object.fromEntries(
  TONEMAPS.map((name, index) => [`TONEMAP_${name.toUpperCase()}`, index]),
);

/** Turns the lit scene into the displayed picture. */
export async function createTonemapPass(gpu: Gpu, owned: DisposableStack): Promise<TonemapPass> {
  const pipeline = owned.use(
    await gpu.createGraphicsPipeline({
      vertex: "fullscreen.vert",
      fragment: "tonemap.frag",
      defines: TONEMAP_DEFINES,
      lazy: true,
    }),
  );

  const variants: PipelineVariant[] = [];
  let variant: PipelineVariant;
  const textures: Record<string, Texture> = {};
  const reads: Texture[] = [];
  const display = { background: [0, 0, 0] as ArrayLike<number>, exposure: 1, bloom: 0, time: 0 };
  const record = (pass: RenderPass): void => void pass.use(variant).bind(textures).push(display).draw(3);

  return ({ world, source, time, draw }, bloom, scaled, exact) => {
    const environment = world.resource(Environment);
    const tonemap = exact ? "none" : environment.tonemap;
    const TONEMAP = TONEMAPS.indexOf(tonemap);
    if (TONEMAP < 0) throw new BunsenError(`Environment.tonemap cannot be "${tonemap}". Use ${TONEMAPS.join(", ")}.`);
    if (environment.background?.length !== 3)
      throw new BunsenError("Environment.background needs three numbers, as srgb(0x112233) gives.");
    const index = TONEMAP * 4 + (bloom ? 2 : 0) + (scaled ? 1 : 0);
    variants[index] ??= pipeline.variant({ constants: { TONEMAP, BLOOM: bloom !== undefined, SCALED: scaled } });
    variant = variants[index];
    textures.scene = source;
    textures.glow = reads[0] = bloom?.glow ?? source;
    display.background = environment.background;
    display.exposure = exact ? 1 : environment.exposure;
    display.bloom = environment.bloom / (bloom?.levels ?? 1);
    display.time = time.elapsed;
    draw(record, reads);
  };
}
