import type { Entity } from "../ecs/entity.ts";
import type { Gpu, Rectangle, Texture } from "../gpu/index.ts";
import { Environment } from "../scene/environment.ts";
import type { CameraTargets } from "./camera-targets.ts";
import type { PassFrame, PostFrame } from "./custom-passes.ts";
import { createBloomPass } from "./passes/bloom-pass.ts";
import { createTonemapPass } from "./passes/tonemap-pass.ts";
import type { ReadyPasses } from "./ready-passes.ts";

/** Where one camera's picture goes. */
export interface Destination {
  camera: Entity | undefined;
  texture: Texture;
  area: Rectangle;
  /** Another camera has drawn there already in this frame. */
  keep: boolean;
  onScreen: boolean;
  /** It is drawn at full size, with no exposure or tone mapping. */
  pixelExact: boolean;
}

export type PostChain = (frame: PassFrame, targets: CameraTargets, lit: Texture, destination: Destination) => void;

/** From the lit scene to the destination: the game's HDR passes, bloom, tone mapping, and the game's display passes. */
export async function createPostChain(gpu: Gpu, owned: DisposableStack, custom: ReadyPasses): Promise<PostChain> {
  const bloomPass = await createBloomPass(gpu, owned);
  const tonemapPass = await createTonemapPass(gpu, owned);

  return (frame, targets, lit, destination) => {
    const { camera, texture, area, keep, onScreen, pixelExact } = destination;
    const shared = frame.world.resource(Environment);
    const environment: Environment = pixelExact ? { ...shared, exposure: 1, tonemap: "none" } : shared;
    const after = onScreen ? custom.at("display") : [];
    const tonemap = (post: PostFrame): void => {
      const bloom = environment.bloom > 0 ? bloomPass(targets, post.source, environment.exposure) : undefined;
      tonemapPass(post, {
        environment,
        bloom,
        scaled: after.length === 0 && (area.width !== lit.width || area.height !== lit.height),
      });
    };
    const steps = [...(onScreen ? custom.at("hdr") : []), { name: "tonemap", record: tonemap }, ...after];

    let source = lit;
    for (const [index, { name, record }] of steps.entries()) {
      const last = index === steps.length - 1;
      const target = last ? texture : source === lit ? targets.color("spare") : lit;
      const draw: PostFrame["draw"] = (commands, reads = []) => {
        const color = { target, keep: last && keep, clear: [...environment.background, 1] };
        gpu.renderPass({ name, color, reads: [source, ...reads] }, (pass) =>
          commands(last ? pass.viewport(area) : pass),
        );
      };
      record({ ...frame, camera, source, draw });
      source = target;
    }
  };
}
