import type { Gpu, GpuBuffer, RenderPass, Texture } from "../gpu/index.ts";
import { Environment } from "../scene/environment.ts";
import type { PassFrame, PostFrame } from "./custom-passes.ts";
import { createBloomPass } from "./passes/bloom-pass.ts";
import type { TonemapPass } from "./passes/tonemap-pass.ts";
import type { ReadyPasses } from "./ready-passes.ts";
import type { Shot } from "./shots.ts";

export type PostChain = (frame: PassFrame, shot: Shot, lit: Texture) => void;

interface Step {
  name: string;
  record(frame: PostFrame): void;
}

const NO_STEPS: readonly Step[] = [];

/** From the lit scene to the destination: the game's HDR passes, bloom, tone mapping, and the game's display passes. */
export async function createPostChain(
  gpu: Gpu,
  owned: DisposableStack,
  custom: ReadyPasses,
  tonemapPass: TonemapPass,
): Promise<PostChain> {
  const bloomPass = await createBloomPass(gpu, owned);

  // The step being recorded.
  let shot: Shot;
  let last: boolean;
  let commands: (pass: RenderPass) => void;
  let post: { -readonly [Name in keyof PostFrame]: PostFrame[Name] };
  let postOf: PassFrame | undefined;
  const color = { target: undefined as unknown as Texture, keep: false, clear: [0, 0, 0, 1] };
  const description = { name: "", color, reads: [] as (GpuBuffer | Texture)[] };

  const recordCommands = (pass: RenderPass): void => commands(last ? pass.viewport(shot.area) : pass);

  const draw: PostFrame["draw"] = (record, reads) => {
    commands = record;
    description.reads.length = 0;
    description.reads.push(post.source);
    if (reads) for (const resource of reads) description.reads.push(resource);
    gpu.renderPass(description, recordCommands);
  };

  const tonemap: Step = {
    name: "tonemap",
    record({ world, source }) {
      const { area, targets, pixelExact } = shot;
      const { bloom, exposure } = world.resource(Environment);
      const glow = bloom > 0 ? bloomPass(targets, source, pixelExact ? 1 : exposure) : undefined;
      tonemapPass(post, glow, last && (area.width !== source.width || area.height !== source.height), pixelExact);
    },
  };

  function run({ name, record }: Step, lit: Texture, isLast: boolean): void {
    last = isLast;
    description.name = name;
    color.target = last ? shot.texture : post.source === lit ? shot.targets.color("spare") : lit;
    color.keep = last && shot.keep;
    record(post);
    post.source = color.target;
  }

  return (frame, current, lit) => {
    shot = current;
    if (frame !== postOf) post = { ...frame, camera: undefined, source: lit, draw };
    postOf = frame;
    post.camera = shot.camera;
    post.source = lit;
    const { background } = frame.world.resource(Environment);
    for (let channel = 0; channel < 3; channel++) color.clear[channel] = background?.[channel];

    const after = shot.onScreen ? custom.at("display") : NO_STEPS;
    for (const step of shot.onScreen ? custom.at("hdr") : NO_STEPS) run(step, lit, false);
    run(tonemap, lit, after.length === 0);
    for (let index = 0; index < after.length; index++) run(after[index], lit, index === after.length - 1);
  };
}
