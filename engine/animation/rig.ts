import type { Model } from "../assets/model.ts";
import type { Store } from "../ecs/component.ts";
import { type Entity, NO_ENTITY } from "../ecs/entity.ts";
import type { World } from "../ecs/world.ts";
import { Transform } from "../scene/components.ts";
import type { SpawnedModel } from "../scene/models.ts";
import { SceneGraph } from "../scene/scene-graph.ts";
import { Playback } from "./components.ts";
import { createTimelines, type Timeline } from "./timeline.ts";
import { PATHS, type Track } from "./track.ts";

/** A `Playback`, with what makes it quick to sample. */
export interface Layer {
  readonly entity: Entity;
  readonly timelines: readonly Timeline[];
  /** Those of all its timelines. */
  readonly tracks: readonly Track[];
  readonly duration: number;
  /** The key that each timeline was last at. */
  readonly keys: Uint32Array;
  /** Whether it has looped since it was last sampled. */
  wrapped: boolean;
}

/** What all instances of a model share: its clips' tracks, and room to blend them in. */
export class Rig {
  readonly #clips: Pick<Layer, "timelines" | "tracks" | "duration">[];
  /** The weight that each property has been given so far. All zero between poses. */
  readonly #totals: Float64Array;
  readonly #sample: Float32Array;
  /** The stores of `Transform`, in the order of `PATHS`. */
  readonly #stores: Float32Array[];
  readonly #playback: Store<typeof Playback.schema>;
  readonly #graph: SceneGraph;

  constructor(world: World, model: Model) {
    const { position, rotation, scale } = world.store(Transform);
    const { animations, nodes } = model;
    this.#clips = animations.map(({ channels, duration }) => {
      const timelines = createTimelines(channels, nodes);
      return { timelines, tracks: timelines.flatMap(({ tracks }) => tracks), duration };
    });
    this.#totals = new Float64Array(nodes.length * PATHS.length);
    this.#sample = new Float32Array(nodes.reduce((widest, { weights }) => Math.max(widest, weights?.length ?? 0), 4));
    this.#stores = [position, rotation, scale];
    this.#playback = world.store(Playback);
    this.#graph = world.resource(SceneGraph);
  }

  createLayer(entity: Entity, clip: number): Layer {
    const { timelines, tracks, duration } = this.#clips[clip];
    return { entity, timelines, tracks, duration, keys: new Uint32Array(timelines.length), wrapped: false };
  }

  /** Sets each property that the layers animate to their weighted mean. The rest pose makes up weights short of 1. */
  pose(spawned: SpawnedModel, layers: readonly Layer[]): void {
    const blending = layers.length > 1 || (layers.length === 1 && this.#playback.weight[layers[0].entity] < 1);
    for (let index = 0; index < layers.length; index++) this.#apply(spawned, layers[index], blending);
    if (blending) for (let index = 0; index < layers.length; index++) this.#makeUp(spawned, layers[index]);
  }

  /** Puts what a layer animates back to rest. */
  release(spawned: SpawnedModel, { tracks }: Layer): void {
    for (const track of tracks) {
      if (spawned.nodes[track.node] === NO_ENTITY) continue;
      this.#arrayOf(spawned, track).set(track.rest, this.#startOf(spawned, track));
    }
  }

  /** Keeps frames from being drawn part way to the pose that a layer's nodes now have. */
  snap({ nodes }: SpawnedModel, { tracks }: Layer): void {
    for (const { node } of tracks) if (nodes[node] !== NO_ENTITY) this.#graph.snap(nodes[node]);
  }

  #apply(spawned: SpawnedModel, layer: Layer, blending: boolean): void {
    const { entity, timelines, keys, wrapped } = layer;
    const time = this.#playback.time[entity];
    const weight = this.#playback.weight[entity];
    layer.wrapped = false;
    if (weight === 0) return;
    for (let index = 0; index < timelines.length; index++) {
      const timeline = timelines[index];
      const key = timeline.keyAt(time, keys[index]);
      if (wrapped || key !== keys[index]) this.#snapJumps(spawned, timeline, keys[index], key, wrapped);
      keys[index] = key;
      const t = timeline.shareAt(time, key);
      if (blending) this.#blend(spawned, timeline, key, t, weight);
      else this.#write(spawned, timeline, key, t);
    }
  }

  /** Smoothing between ticks would draw a frame in the middle of a jump. */
  #snapJumps({ nodes }: SpawnedModel, { jumping }: Timeline, before: number, key: number, wrapped: boolean): void {
    for (let index = 0; index < jumping.length; index++) {
      const track = jumping[index];
      const jumps = track.isStep ? track.differs(key, before) : wrapped;
      if (jumps && nodes[track.node] !== NO_ENTITY) this.#graph.snap(nodes[track.node]);
    }
  }

  #write(spawned: SpawnedModel, { tracks }: Timeline, key: number, t: number): void {
    for (let index = 0; index < tracks.length; index++) {
      const track = tracks[index];
      if (spawned.nodes[track.node] === NO_ENTITY) continue;
      track.sample(key, t, this.#arrayOf(spawned, track), this.#startOf(spawned, track));
    }
  }

  #blend(spawned: SpawnedModel, { tracks }: Timeline, key: number, t: number, weight: number): void {
    for (let index = 0; index < tracks.length; index++) {
      const track = tracks[index];
      if (spawned.nodes[track.node] === NO_ENTITY) continue;
      const out = this.#arrayOf(spawned, track);
      const at = this.#startOf(spawned, track);
      const earlier = this.#totals[track.slot];
      this.#totals[track.slot] = earlier + weight;
      if (earlier === 0) track.sample(key, t, out, at);
      else {
        track.sample(key, t, this.#sample, 0);
        track.mix(out, at, this.#sample, weight / (earlier + weight));
      }
    }
  }

  #makeUp(spawned: SpawnedModel, { tracks }: Layer): void {
    for (let index = 0; index < tracks.length; index++) {
      const track = tracks[index];
      const total = this.#totals[track.slot];
      this.#totals[track.slot] = 0;
      // Weights that should sum to 1 may round to a little less.
      if (total === 0 || total > 1 - 1e-9) continue;
      track.mix(this.#arrayOf(spawned, track), this.#startOf(spawned, track), track.rest, 1 - total);
    }
  }

  #arrayOf({ weights }: SpawnedModel, { path, node }: Track): Float32Array {
    return path < this.#stores.length ? this.#stores[path] : (weights[node] as Float32Array);
  }

  #startOf({ nodes }: SpawnedModel, { path, node, width }: Track): number {
    return path < this.#stores.length ? nodes[node] * width : 0;
  }
}
