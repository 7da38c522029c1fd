import type { World } from "../../ecs/world.ts";
import type { ComputePass, Gpu, GpuBuffer, SampledTexture, Texture } from "../../gpu/index.ts";
import { SNAP_BIAS } from "../../scene/camera.ts";
import { MAX_DEPTH } from "../../scene/hierarchy.ts";
import type { Sprites } from "../../scene/sprites/sprites.ts";
import { sceneFormats } from "../camera-targets.ts";
import type { GpuScene } from "../gpu-scene.ts";
import type { Drawing, PrepareDrawing } from "../scene-parts.ts";
import { SpriteBuffers } from "../sprites/sprite-buffers.ts";
import { SpriteDraws } from "../sprites/sprite-draws.ts";
import type { SpriteGroups } from "../sprites/sprite-groups.ts";

/** Builds the matrices of sprites, and draws them and the tile maps from the lowest layer to the highest. */
export async function createSpritePass(
  gpu: Gpu,
  owned: DisposableStack,
  { world, sprites, groups }: { world: World; sprites: Sprites; groups: SpriteGroups },
  { entities, textures }: GpuScene,
  samples: number,
): Promise<PrepareDrawing> {
  const state = {
    defines: { SNAP_BIAS },
    blend: "premultiplied",
    depth: { compare: "greaterOrEqual", write: false },
    targets: sceneFormats(samples),
  } as const;
  const compose = owned.use(await gpu.createComputePipeline({ compute: "sprites.comp", defines: { MAX_DEPTH } }));
  const quads = owned.use(
    await gpu.createGraphicsPipeline({ ...state, vertex: "sprite.vert", fragment: "sprite.frag" }),
  );
  const grid = owned.use(await gpu.createGraphicsPipeline({ ...state, vertex: "tiles.vert", fragment: "tiles.frag" }));
  const buffers = new SpriteBuffers(gpu, owned, sprites, groups);
  const nearest = gpu.sampler({ filter: "nearest", mipmaps: false });
  const unfiltered = new WeakMap<SampledTexture["texture"], SampledTexture>();
  const unfilter = (texture: SampledTexture["texture"]): SampledTexture => ({ texture, sampler: nearest });
  const draws = new SpriteDraws(world, sprites, buffers, textures);

  const composing = { name: "sprites", writes: [entities.worldMatrices] };
  const constants = { count: 0, blend: 0 };
  function recordComposing(pass: ComputePass): void {
    pass.use(compose).bind(entities.bindings).bind(buffers.bindings);
    pass.push(constants).dispatchThreads(constants.count);
  }

  const ofDraw: Record<string, SampledTexture | Texture | GpuBuffer> = {};
  const drawing: Drawing = {
    reads: [],
    draw(pass, { pixelExact }) {
      pass.bind(buffers.bindings);
      for (let index = 0; index < draws.count; index++) {
        const { atlas, cells, map, first, count } = draws.list[index];
        ofDraw.atlas =
          pixelExact && "texture" in atlas ? unfiltered.getOrInsertComputed(atlas.texture, unfilter) : atlas;
        if (cells) {
          ofDraw.Cells = cells;
          pass.use(grid).bind(ofDraw).push(map).draw(6);
        } else
          pass
            .use(quads)
            .bind(ofDraw)
            .draw(6 * count, 1, 6 * first);
      }
    },
  };

  return ({ time }) => {
    buffers.update(entities.count);
    constants.count = buffers.count;
    constants.blend = time.blend;
    composing.writes[0] = entities.worldMatrices;
    if (buffers.count > 0) gpu.computePass(composing, recordComposing);
    draws.update(time.blend);
    return drawing;
  };
}
