import { mat4, vec2 } from "gl-matrix";
import type { Entity } from "../../ecs/entity.ts";
import type { World } from "../../ecs/world.ts";
import type { GpuBuffer, SampledTexture, Texture } from "../../gpu/index.ts";
import { SceneGraph } from "../../scene/scene-graph.ts";
import { TileMap } from "../../scene/sprites/sprite-components.ts";
import type { Sprites } from "../../scene/sprites/sprites.ts";
import type { GpuScene } from "../gpu-scene.ts";
import type { SpriteBuffers } from "./sprite-buffers.ts";

/** One draw call: a tile map if it has `cells`, and otherwise `count` sprites of the draw order from `first`. */
export class SpriteDraw {
  first = 0;
  count = 0;
  cells: GpuBuffer | undefined;
  /** The push constants of `tile-map.glsl`. */
  readonly map = { matrix: mat4.create(), tint: [1, 1, 1, 1], cells: [0, 0], tileSize: [0, 0] };

  constructor(public atlas: SampledTexture | Texture) {}
}

/** A frame's draws, from the lowest layer to the highest. They are filled in anew each frame, but not made anew. */
export class SpriteDraws {
  /** Only the first `count` belong to this frame. */
  readonly list: SpriteDraw[] = [];
  count = 0;
  #queried: readonly Entity[] = [];
  #maps: Entity[] = [];

  constructor(
    private readonly world: World,
    private readonly sprites: Sprites,
    private readonly buffers: SpriteBuffers,
    private readonly textures: GpuScene["textures"],
  ) {}

  /** Neighbouring groups share a draw, unless their textures differ or a tile map lies between them. */
  update(blend: number): void {
    const { layer } = this.world.store(TileMap);
    const { groups } = this.buffers;
    const maps = this.#sortedMaps();
    let nextMap = 0;
    let first = 0;
    this.count = 0;
    for (let index = 0; index < groups.length; index++) {
      const group = groups[index];
      const before = this.count;
      while (nextMap < maps.length && layer[maps[nextMap]] <= group.layer) this.#addMap(maps[nextMap++], blend);
      if (index === 0 || this.count !== before || groups[index - 1].texture !== group.texture)
        this.#add(this.textures.sampled(group.texture, "color")).first = first;
      this.list[this.count - 1].count += group.size;
      first += group.size;
    }
    while (nextMap < maps.length) this.#addMap(maps[nextMap++], blend);
  }

  #sortedMaps(): readonly Entity[] {
    const queried = this.world.query(TileMap);
    if (queried !== this.#queried) this.#maps = [...queried];
    this.#queried = queried;
    const maps = this.#maps;
    for (let index = 1; index < maps.length; index++)
      if (this.#compare(maps[index - 1], maps[index]) > 0) return maps.sort(this.#compare);
    return maps;
  }

  readonly #compare = (a: Entity, b: Entity): number => {
    const { layer } = this.world.store(TileMap);
    return layer[a] - layer[b] || a - b;
  };

  #addMap(entity: Entity, blend: number): void {
    const { map: handle, tint } = this.world.store(TileMap);
    const tiles = this.sprites.tileMaps[handle[entity] - 1];
    if (!tiles?.sample) return;
    const { texture, width, height } = tiles.sample;
    const draw = this.#add(this.textures.sampled(texture, "color"));
    draw.cells = this.buffers.cellsOf(tiles);
    this.world.resource(SceneGraph).worldMatrix(draw.map.matrix, entity, blend);
    for (let channel = 0; channel < 4; channel++) draw.map.tint[channel] = tint[entity * 4 + channel];
    vec2.set(draw.map.cells, tiles.width, tiles.height);
    vec2.set(draw.map.tileSize, width, height);
  }

  #add(atlas: SpriteDraw["atlas"]): SpriteDraw {
    this.list[this.count] ??= new SpriteDraw(atlas);
    const draw = this.list[this.count++];
    draw.atlas = atlas;
    draw.cells = undefined;
    draw.count = 0;
    return draw;
  }
}
