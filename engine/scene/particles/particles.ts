import { BunsenError } from "../../base/errors.ts";
import { checkOptions } from "../../base/options.ts";
import { defineComponent } from "../../ecs/component.ts";
import { f32, tint, u32 } from "../../ecs/fields.ts";
import { Transform } from "../components.ts";
import { BirthQueue } from "./birth-queue.ts";
import { createEffect, type EffectHandle, type ParticleEffectInput } from "./particle-effect.ts";

/**
 * Gives off `rate` particles a second, which stay behind as it moves. `tint` multiplies their colour, and `scale` their
 * size, speed and radius.
 */
export const ParticleEmitter = defineComponent(
  "ParticleEmitter",
  { effect: u32<EffectHandle>(), rate: f32(20), tint: tint(), scale: f32(1) },
  { requires: [Transform] },
);

/** What sets one burst apart from another of the same effect. */
export interface BurstOptions {
  /** Default: 16. */
  count?: number;
  /** In place of the effect's. */
  direction?: ArrayLike<number>;
  /** RGB or RGBA, which multiplies the effect's colours. */
  tint?: ArrayLike<number>;
  /** Multiplies size, speed and radius. */
  scale?: number;
}

const BURST_OPTIONS = ["count", "direction", "tint", "scale"];
const STILL = [0, 0, 0];
const WHITE = [1, 1, 1];

/** A game's particle effects. Particles are only for show: they are no part of the simulation's state. */
export class Particles {
  /** @internal By handle, less one. */
  readonly queues: BirthQueue[] = [];
  /** @internal The time of the frame, in seconds. */
  now = 0;

  /** How many particles there are. One counts until the longest lifetime of its effect is over. */
  get alive(): number {
    return this.queues.reduce((sum, { alive }) => sum + alive, 0);
  }

  /** Describes a kind of particle. Do it once for each kind, while loading. */
  addEffect(effect: ParticleEffectInput = {}): EffectHandle {
    return this.queues.push(new BirthQueue(createEffect(effect))) as EffectHandle;
  }

  /** Lets off particles at a point of the world. It needs no entity, and its cost does not depend on `count`. */
  burst(effect: EffectHandle, position: ArrayLike<number>, options: BurstOptions = {}): void {
    checkOptions("A burst", options, BURST_OPTIONS);
    const queue = this.queueOf(effect);
    const { count = 16, direction = queue.effect.direction, tint = WHITE, scale = 1 } = options;
    if (position?.length !== 3) throw refusal("position", "three numbers", position);
    if (direction?.length !== 3) throw refusal("direction", "three numbers", direction);
    if (tint?.length !== 3 && tint?.length !== 4) throw refusal("tint", "three or four numbers", tint);
    if (!(count >= 0)) throw refusal("count", "0 or more", count);
    if (!(scale >= 0)) throw refusal("scale", "0 or more", scale);
    if (count < 1) return;
    const time = this.now;
    queue.push({ count: Math.floor(count), time, position, interval: 0, velocity: STILL, direction, tint, scale });
  }

  /** Ends every particle, as for a new level. The effects stay. */
  clear(): void {
    for (const queue of this.queues) queue.clear();
  }

  /** @internal */
  advance(seconds: number): void {
    this.now += seconds;
    for (const queue of this.queues) queue.expire(this.now);
  }

  /** @internal */
  queueOf(effect: number): BirthQueue {
    const queue = this.queues[effect - 1];
    if (queue) return queue;
    throw new BunsenError(`No particle effect has the handle ${Bun.inspect(effect)}. Get one from addEffect.`);
  }
}

function refusal(name: string, wanted: string, value: unknown): BunsenError {
  return new BunsenError(`A burst's ${name} must be ${wanted}, not ${Bun.inspect(value)}.`);
}
