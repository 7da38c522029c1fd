import type { Gpu, PipelineVariant, Texture } from "../../gpu/index.ts";
import { type CameraTargets, HDR_FORMAT } from "../camera-targets.ts";

/** The chain ends at about this many texels, so that the glow covers the same share of a picture of any size. */
const SMALLEST_SIDE = 12;

/** `glow` is the sum of `levels` blurs, each of which holds all the light that is over white. */
export interface Bloom {
  glow: Texture;
  levels: number;
}

export type BloomPass = (targets: CameraTargets, lit: Texture, exposure: number) => Bloom;

/** Blurs what is brighter than white by halving it again and again, and adding the halves back up. */
export async function createBloomPass(gpu: Gpu, owned: DisposableStack): Promise<BloomPass> {
  const pipeline = owned.use(
    await gpu.createGraphicsPipeline({
      vertex: "fullscreen.vert",
      fragment: "bloom.frag",
      targets: { color: [HDR_FORMAT] },
      lazy: true,
    }),
  );
  const first = pipeline.variant({ constants: { FIRST: true } }, { lazy: true });
  const down = pipeline.variant({}, { lazy: true });
  const up = pipeline.variant({ blend: "additive" }, { lazy: true });

  return (targets, lit, exposure) => {
    const levels = Math.max(Math.floor(Math.log2(Math.min(lit.width, lit.height) / SMALLEST_SIDE)), 1);
    const chain = [lit, ...Array.from({ length: levels }, (_, index) => targets.color(`bloom ${index}`, index + 1))];
    const step = (variant: PipelineVariant, source: Texture, target: Texture): void =>
      gpu.renderPass({ name: "bloom", color: { target, keep: variant === up }, reads: [source] }, (pass) => {
        pass
          .use(variant)
          .bind({ source })
          .push({ exposure, reach: variant === down ? 1 : 0.5 })
          .draw(3);
      });
    for (let level = 1; level <= levels; level++) step(level === 1 ? first : down, chain[level - 1], chain[level]);
    for (let level = levels; level > 1; level--) step(up, chain[level], chain[level - 1]);
    return { glow: chain[1], levels };
  };
}
