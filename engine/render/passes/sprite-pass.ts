import { mat4 } from "gl-matrix";
import type { TextureHandle } from "../../assets/handles.ts";
import type { SystemContext } from "../../ecs/system.ts";
import type { Gpu, RenderPass, SampledTexture, Texture } from "../../gpu/index.ts";
import { SNAP_BIAS } from "../../scene/camera.ts";
import { MAX_DEPTH } from "../../scene/hierarchy.ts";
import { SceneGraph } from "../../scene/scene-graph.ts";
import { TileMap } from "../../scene/sprite-components.ts";
import type { Sprites } from "../../scene/sprites.ts";
import { sceneFormats } from "../camera-targets.ts";
import type { GpuScene } from "../gpu-scene.ts";
import type { PrepareDrawing } from "../scene-parts.ts";
import { SpriteBuffers } from "../sprite-buffers.ts";
import type { SpriteGroups } from "../sprite-groups.ts";

/** One draw call: a tile map, or a run of sprites. */
interface Draw {
  layer: number;
  atlas: SampledTexture | Texture;
  record(pass: RenderPass): void;
}

/** Builds the matrices of sprites, and draws them and the tile maps from the lowest layer to the highest. */
export async function createSpritePass(
  gpu: Gpu,
  owned: DisposableStack,
  { sprites, groups }: { sprites: Sprites; groups: SpriteGroups },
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

  function tileDraws({ world, time }: SystemContext): Draw[] {
    return world
      .query(TileMap)
      .toSorted((a, b) => a - b)
      .flatMap((entity) => {
        const { map, layer, tint } = world.get(entity, TileMap);
        const tiles = sprites.tileMaps[map - 1];
        if (!tiles?.sample) return [];
        const { texture, width, height } = tiles.sample;
        const Cells = buffers.cellsOf(tiles);
        const matrix = world.resource(SceneGraph).worldMatrix(mat4.create(), entity, time.blend);
        const layout = { matrix, tint, cells: [tiles.width, tiles.height], tileSize: [width, height] };
        const record: Draw["record"] = (pass) => pass.use(grid).bind({ Cells }).push(layout).draw(6);
        return { layer, atlas: textures.sampled(texture, "color"), record };
      });
  }

  /** Neighbouring groups share a draw, unless their textures differ or a tile map lies between them. */
  function spriteDraws(tileMaps: readonly Draw[]): Draw[] {
    const runs: { layer: number; texture: TextureHandle; first: number; count: number }[] = [];
    for (const { layer, texture, members } of buffers.groups) {
      const last = runs.at(-1);
      if (last?.texture === texture && !tileMaps.some((map) => map.layer > last.layer && map.layer <= layer))
        last.count += members.size;
      else runs.push({ layer, texture, first: last ? last.first + last.count : 0, count: members.size });
    }
    return runs.map(({ layer, texture, first, count }) => ({
      layer,
      atlas: textures.sampled(texture, "color"),
      record: (pass) => pass.use(quads).draw(6 * count, 1, 6 * first),
    }));
  }

  return (context) => {
    buffers.update(entities.count);
    const { count, bindings } = buffers;
    if (count > 0) {
      gpu.computePass({ name: "sprites", writes: [entities.worldMatrices] }, (pass) => {
        pass.use(compose).bind(entities.bindings).bind(bindings);
        pass.push({ count, blend: context.time.blend }).dispatchThreads(count);
      });
    }
    const tileMaps = tileDraws(context);
    const draws = [...tileMaps, ...spriteDraws(tileMaps)].sort((a, b) => a.layer - b.layer);
    return {
      reads: [],
      draw(pass, { pixelExact }) {
        pass.bind(bindings);
        for (const { atlas, record } of draws)
          record(
            pass.bind({
              atlas: pixelExact && "texture" in atlas ? { texture: atlas.texture, sampler: nearest } : atlas,
            }),
          );
      },
    };
  };
}
