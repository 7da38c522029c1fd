import type { Gpu, PipelineVariant, RenderPass, RenderPassDescription, Texture } from "../../gpu/index.ts";
import { type CameraTargets, HDR_FORMAT } from "../camera-targets.ts";

/** The chain ends at about this many texels, so that the glow covers the same share of a picture of any size. */
const SMALLEST_SIDE = 12;

/** `glow` is the sum of `levels` blurs, each of which holds all the light that is over white. */
export interface Bloom {
  glow: Texture;
  levels: number;
}

export type BloomPass = (targets: CameraTargets, lit: Texture, exposure: number) => Bloom;

interface Step {
  description: RenderPassDescription;
  record(pass: RenderPass): void;
}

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

  const blur = { exposure: 1, reach: 1 };
  const chains = new WeakMap<Texture, Bloom & { steps: Step[] }>();

  function createStep(variant: PipelineVariant, source: Texture, target: Texture): Step {
    const bindings = { source };
    return {
      description: { name: "bloom", color: { target, keep: variant === up }, reads: [source] },
      record(pass) {
        blur.reach = variant === down ? 1 : 0.5;
        pass.use(variant).bind(bindings).push(blur).draw(3);
      },
    };
  }

  function createChain(targets: CameraTargets, lit: Texture): Bloom & { steps: Step[] } {
    const levels = Math.max(Math.floor(Math.log2(Math.min(lit.width, lit.height) / SMALLEST_SIDE)), 1);
    const chain = [lit, ...Array.from({ length: levels }, (_, index) => targets.color(`bloom ${index}`, index + 1))];
    const steps: Step[] = [];
    for (let level = 1; level <= levels; level++)
      steps.push(createStep(level === 1 ? first : down, chain[level - 1], chain[level]));
    for (let level = levels; level > 1; level--) steps.push(createStep(up, chain[level], chain[level - 1]));
    return { glow: chain[1], levels, steps };
  }

  return (targets, lit, exposure) => {
    const chain = chains.get(lit) ?? chains.getOrInsert(lit, createChain(targets, lit));
    blur.exposure = exposure;
    for (const { description, record } of chain.steps) gpu.renderPass(description, record);
    return chain;
  };
}
