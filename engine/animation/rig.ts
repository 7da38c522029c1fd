import type { Model } from "../assets/model.ts";
import type { Store } from "../ecs/component.ts";
import { type Entity, NO_ENTITY } from "../ecs/entity.ts";
import type { World } from "../ecs/world.ts";
import { Transform } from "../scene/components.ts";
import type { SpawnedModel } from "../scene/models.ts";
import { SceneGraph } from "../scene/scene-graph.ts";
import { Playback } from "./components.ts";
import { PATHS, Track } from "./track.ts";

/** A `Playback`, with what makes it quick to sample. */
export interface Layer {
  readonly entity: Entity;
  readonly tracks: readonly Track[];
  readonly duration: number;
  /** The key that each track was last at. */
  readonly keys: Uint32Array;
  /** Whether it has looped since it was last sampled. */
  wrapped: boolean;
}

/** What all instances of a model share: its clips' tracks, and room to blend them in. */
export class Rig {
  readonly #tracks: Track[][];
  /** The weight that each property has been given so far. All zero between poses. */
  readonly #totals: Float64Array;
  readonly #sample: Float32Array;
  /** The stores of `Transform`, in the order of `PATHS`. */
  readonly #stores: Float32Array[];
  readonly #playback: Store<typeof Playback.schema>;
  readonly #graph: SceneGraph;

  constructor(
    world: World,
    private readonly model: Model,
  ) {
    const { position, rotation, scale } = world.store(Transform);
    const { animations, nodes } = model;
    this.#tracks = animations.map(({ channels }) =>
      channels.map((channel) => new Track(channel, nodes)).filter(({ width }) => width > 0),
    );
    this.#totals = new Float64Array(nodes.length * PATHS.length);
    this.#sample = new Float32Array(nodes.reduce((widest, { weights }) => Math.max(widest, weights?.length ?? 0), 4));
    this.#stores = [position, rotation, scale];
    this.#playback = world.store(Playback);
    this.#graph = world.resource(SceneGraph);
  }

  createLayer(entity: Entity, clip: number): Layer {
    const tracks = this.#tracks[clip];
    const { duration } = this.model.animations[clip];
    return { entity, tracks, duration, keys: new Uint32Array(tracks.length), wrapped: false };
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
    const { entity, tracks, keys, wrapped } = layer;
    const time = this.#playback.time[entity];
    const weight = this.#playback.weight[entity];
    const totals = this.#totals;
    layer.wrapped = false;
    if (weight === 0) return;
    for (let index = 0; index < tracks.length; index++) {
      const track = tracks[index];
      const node = spawned.nodes[track.node];
      if (node === NO_ENTITY) continue;
      const key = track.keyAt(time, keys[index]);
      // Smoothing between ticks would draw a frame in the middle of a jump.
      const jumps = track.isStep ? key !== keys[index] && track.differs(key, keys[index]) : wrapped && track.hasSeam;
      if (jumps) this.#graph.snap(node);
      keys[index] = key;

      const out = this.#arrayOf(spawned, track);
      const at = this.#startOf(spawned, track);
      const earlier = blending ? totals[track.slot] : 0;
      if (blending) totals[track.slot] = earlier + weight;
      if (earlier === 0) track.sample(time, key, out, at);
      else {
        track.sample(time, key, this.#sample, 0);
        track.mix(out, at, out, at, this.#sample, 0, weight / (earlier + weight));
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
      const out = this.#arrayOf(spawned, track);
      const at = this.#startOf(spawned, track);
      track.mix(out, at, out, at, track.rest, 0, 1 - total);
    }
  }

  #arrayOf({ weights }: SpawnedModel, { path, node }: Track): Float32Array {
    return path < this.#stores.length ? this.#stores[path] : (weights[node] as Float32Array);
  }

  #startOf({ nodes }: SpawnedModel, { path, node, width }: Track): number {
    return path < this.#stores.length ? nodes[node] * width : 0;
  }
}
