import { BunsenError } from "../base/errors.ts";
import type { Store } from "../ecs/component.ts";
import type { Entity } from "../ecs/entity.ts";
import type { World } from "../ecs/world.ts";
import { Static } from "../scene/components.ts";
import { indexByName, type SpawnedModel } from "../scene/models.ts";
import { Animated, Playback, Playing } from "./components.ts";
import type { Layer, Rig } from "./rig.ts";

/** One of a model's animations, by name or by index. */
export type Clip = string | number;

/** How a clip is played. */
export interface ClipOptions {
  /** Default: true. A clip that does not loop holds its last pose. */
  loop?: boolean;
  /** Default: 1. Below 0 it plays backwards, from its end. */
  speed?: number;
  /** The seconds over which it takes over from the pose before. Default: 0. */
  fade?: number;
  /** Where to start, in seconds. With this, a clip that is already playing starts again. */
  time?: number;
}

/** In seconds. Rounding must not make a clip or a fade last one tick more. */
const TOLERANCE = 1e-6;
/** A clip on its way out ends at this weight, so that fades that keep interrupting each other cannot pile up. */
const FAINTEST = 1e-4;

/** Plays the clips of one spawned model. Get it from `animatorOf`. */
export class Animator {
  readonly #world: World;
  readonly #root: Entity;
  readonly #spawned: SpawnedModel;
  #rig: Rig;
  readonly #state: Store<typeof Animated.schema>;
  readonly #playback: Store<typeof Playback.schema>;
  /** Oldest first. */
  readonly #layers: Layer[] = [];
  #ended = false;

  /** @internal */
  constructor(world: World, root: Entity, spawned: SpawnedModel, rig: Rig) {
    this.#world = world;
    this.#root = root;
    this.#spawned = spawned;
    this.#rig = rig;
    this.#state = world.store(Animated);
    this.#playback = world.store(Playback);
    world.add(root, Animated);
  }

  /**
   * Plays a clip, or several at once, in place of what played before, and ends any pause. A clip that is under way
   * carries on with the new `loop` and `speed`, so it is fine to call this every tick.
   */
  play(clips: Clip | readonly Clip[], { loop = true, speed = 1, fade = 0, time }: ClipOptions = {}): void {
    const indices = new Set([clips].flat().map((clip) => this.#indexOf(clip)));
    checkNumbers({ speed, fade, time: time ?? 0 });
    this.#checkAlive();
    if (indices.size > 0 && this.#world.has(this.#root, Static))
      throw new BunsenError(`${this.#spawned.model.path} cannot be animated, because it was spawned as Static.`);

    const playback = this.#playback;
    const chosen = [...indices].map((clip) => {
      const underWay = time === undefined ? this.#underWay(clip, loop) : undefined;
      const layer = underWay ?? this.#addLayer(clip);
      playback.loop[layer.entity] = Number(loop);
      playback.speed[layer.entity] = speed;
      if (!underWay) this.#place(layer, time ?? (speed < 0 ? layer.duration : 0));
      return layer;
    });
    let changed = false;
    for (const layer of this.#layers) {
      const current = Number(chosen.includes(layer));
      changed ||= playback.current[layer.entity] !== current;
      playback.current[layer.entity] = current;
    }
    this.#state.paused[this.#root] = 0;
    if (changed || fade < this.#state.fadeLeft[this.#root]) this.#beginFade(fade);
    this.#wake();
  }

  /** Returns to the rest pose, over `fade` seconds. */
  stop({ fade }: Pick<ClipOptions, "fade"> = {}): void {
    this.play([], { fade });
  }

  /** While true, clips and fades stand still and the pose is held. */
  get paused(): boolean {
    this.#checkAlive();
    return this.#state.paused[this.#root] === 1;
  }

  set paused(paused: boolean) {
    this.#checkAlive();
    this.#state.paused[this.#root] = Number(paused);
    this.#wake();
  }

  /** Seconds into the clip. Setting it shows that pose at once, also while paused. */
  get time(): number {
    const [layer] = this.#current();
    return layer ? this.#playback.time[layer.entity] : 0;
  }

  set time(time: number) {
    checkNumbers({ time });
    for (const layer of this.#current()) {
      this.#place(layer, time);
      this.#rig.snap(this.#spawned, layer);
    }
    this.#rig.pose(this.#spawned, this.#layers);
    this.#wake();
  }

  /** The name of the clip last played, or of the first of several. Undefined after `stop`. */
  get clip(): string | undefined {
    const [layer] = this.#current();
    return layer && this.#spawned.model.animations[this.#playback.clip[layer.entity]].name;
  }

  /** Whether every clip that was asked for has reached its end, which one that loops never does. True with none. */
  get finished(): boolean {
    return this.#current().every((layer) => this.#hasEnded(layer));
  }

  /** Sets the morph weights of the node with this name, or of every node that has any. A clip that animates them wins. */
  setMorphWeights(weights: ArrayLike<number>, node?: string): void {
    this.#checkAlive();
    const { model, weights: all } = this.#spawned;
    const named = node === undefined ? all : [all[indexByName(model, "node", model.nodes, node)]];
    const targets = named.filter((each) => each !== undefined);
    const counts = [...new Set(targets.map(({ length }) => length))];
    if (counts.length !== 1 || counts[0] !== weights.length) {
      const subject = node === undefined ? model.path : `The node "${node}" of ${model.path}`;
      throw new BunsenError(`${subject} has ${counts.join(" or ") || "no"} morph targets, not ${weights.length}.`);
    }
    for (let index = 0; index < weights.length; index++) checkNumbers({ weight: weights[index] });
    for (const target of targets) target.set(weights);
  }

  /** @internal One tick. */
  advance(seconds: number): void {
    const { time, speed } = this.#playback;
    const layers = this.#layers;
    for (let index = 0; index < layers.length; index++) {
      const { entity } = layers[index];
      const unwrapped = time[entity] + speed[entity] * seconds;
      this.#place(layers[index], unwrapped);
      layers[index].wrapped = this.#playback.loop[entity] === 1 && time[entity] !== unwrapped;
    }
    if (this.#state.fadeLeft[this.#root] > 0) this.#fade(seconds);
    this.#rig.pose(this.#spawned, layers);
    if (!this.#isMoving()) this.#world.remove(this.#root, Playing);
  }

  /** @internal Puts all that it animates at rest, since the model is about to change. */
  rest(): void {
    for (const layer of this.#layers) this.#rig.release(this.#spawned, layer);
  }

  /** @internal Carries on with a reloaded model. `origins` has each clip's old index. Returns the old clips that stop. */
  resume(rig: Rig, origins: readonly number[]): number[] {
    const { clip, time } = this.#playback;
    const stopped: number[] = [];
    this.#rig = rig;
    for (const { entity } of this.#layers.splice(0)) {
      const index = origins.indexOf(clip[entity]);
      if (index < 0) {
        stopped.push(clip[entity]);
        this.#world.despawn(entity);
        continue;
      }
      clip[entity] = index;
      const layer = rig.createLayer(entity, index);
      this.#layers.push(layer);
      this.#place(layer, time[entity]);
    }
    rig.pose(this.#spawned, this.#layers);
    this.#wake();
    return stopped;
  }

  /** @internal The root is gone. */
  end(): void {
    this.#ended = true;
    for (const { entity } of this.#layers.splice(0)) this.#world.despawn(entity);
  }

  #indexOf(clip: Clip): number {
    const { model } = this.#spawned;
    if (typeof clip === "number" && model.animations[clip]) return clip;
    return indexByName(model, "animation", model.animations, clip as string);
  }

  #current(): Layer[] {
    this.#checkAlive();
    return this.#layers.filter(({ entity }) => this.#playback.current[entity]);
  }

  /** A cycle that is fading out is taken up where it is, so that feet do not jump. */
  #underWay(clip: number, looping: boolean): Layer | undefined {
    const { clip: clips, current, loop } = this.#playback;
    return this.#layers.findLast(
      (layer) =>
        clips[layer.entity] === clip &&
        (current[layer.entity] ? !this.#hasEnded(layer) : looping && loop[layer.entity]),
    );
  }

  #addLayer(clip: number): Layer {
    const entity = this.#world.spawn(Playback({ root: this.#root, clip, current: false }));
    const layer = this.#rig.createLayer(entity, clip);
    this.#layers.push(layer);
    return layer;
  }

  /** Sets a layer's time, brought within its clip. */
  #place({ entity, duration }: Layer, time: number): void {
    const outside = time < 0 || time > duration;
    if (outside && this.#playback.loop[entity] && duration > 0) time -= Math.floor(time / duration) * duration;
    this.#playback.time[entity] = Math.min(Math.max(time, 0), duration);
  }

  #hasEnded({ entity, duration }: Layer): boolean {
    const { loop, speed, time } = this.#playback;
    return !loop[entity] && (speed[entity] < 0 ? time[entity] : duration - time[entity]) <= TOLERANCE;
  }

  #beginFade(seconds: number): void {
    this.#state.fadeLeft[this.#root] = seconds;
    if (seconds <= 0) {
      for (const layer of this.#layers) this.#rig.snap(this.#spawned, layer);
      this.#fade(0);
    }
    this.#rig.pose(this.#spawned, this.#layers);
  }

  /** Every weight covers the same share of its way, so their sum stays 1 however often a fade is interrupted. */
  #fade(seconds: number): void {
    const { weight, current } = this.#playback;
    const { fadeLeft } = this.#state;
    const done = fadeLeft[this.#root] <= seconds + TOLERANCE;
    const share = seconds / fadeLeft[this.#root];
    fadeLeft[this.#root] = done ? 0 : fadeLeft[this.#root] - seconds;
    for (let index = this.#layers.length - 1; index >= 0; index--) {
      const { entity } = this.#layers[index];
      weight[entity] = done ? current[entity] : weight[entity] + (current[entity] - weight[entity]) * share;
      if (current[entity] || weight[entity] > FAINTEST) continue;
      this.#rig.release(this.#spawned, this.#layers.splice(index, 1)[0]);
      this.#world.despawn(entity);
    }
  }

  #isMoving(): boolean {
    if (this.#state.fadeLeft[this.#root] > 0) return true;
    for (let index = 0; index < this.#layers.length; index++) if (!this.#hasEnded(this.#layers[index])) return true;
    return false;
  }

  #wake(): void {
    if (!this.#state.paused[this.#root] && this.#isMoving()) this.#world.add(this.#root, Playing);
    else this.#world.remove(this.#root, Playing);
  }

  #checkAlive(): void {
    if (this.#ended)
      throw new BunsenError(`This ${this.#spawned.model.path} has been despawned, so it cannot be animated.`);
  }
}

function checkNumbers(numbers: Record<string, number>): void {
  for (const [name, value] of Object.entries(numbers))
    if (!Number.isFinite(value)) throw new BunsenError(`An animation's ${name} cannot be ${Bun.inspect(value)}.`);
}
