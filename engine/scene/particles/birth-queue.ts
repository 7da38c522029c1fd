import { MAX_LIFETIME, type ParticleEffect } from "./particle-effect.ts";

/** Particles that were born together, or in a row. */
export interface Birth {
  count: number;
  /** When and where the last of them was born. */
  time: number;
  position: ArrayLike<number>;
  /** The seconds from one to the next, and the velocity of their source meanwhile. */
  interval: number;
  velocity: ArrayLike<number>;
  direction: ArrayLike<number>;
  tint: ArrayLike<number>;
  scale: number;
}

/** Where each member of `Birth` in `particles.comp` starts, in words. */
const AT = { position: 0, time: 3, velocity: 4, interval: 7, direction: 8, scale: 11, tint: 12, end: 16 };
export const BIRTH_WORDS = 20;

/** Times wrap around at this many seconds, so that a 32-bit float holds them as well after days as at the start. */
export const CLOCK_PERIOD = 2 * MAX_LIFETIME;

/**
 * The births of one effect whose particles may still be alive, oldest first, laid out for the GPU. This is all that is
 * kept: a particle's state follows from its birth, its number and its age.
 */
export class BirthQueue {
  floats = new Float32Array(64 * BIRTH_WORDS);
  #words = new Uint32Array(this.floats.buffer);
  /** The live births are from `first` up to `end`. */
  first = 0;
  end = 0;
  /** Their particles are numbered from `oldest` up to `born`. */
  oldest = 0;
  born = 0;
  /** Rises when births move within `floats`. Otherwise they are only appended. */
  layout = 0;

  constructor(readonly effect: ParticleEffect) {}

  get alive(): number {
    return this.born - this.oldest;
  }

  push({ count, time, position, interval, velocity, direction, tint, scale }: Birth): void {
    if (this.end * BIRTH_WORDS === this.floats.length) this.#makeRoom();
    const { floats } = this;
    const start = this.end++ * BIRTH_WORDS;
    this.born += Math.min(count, this.effect.limit);
    floats.set(position, start + AT.position);
    floats.set(velocity, start + AT.velocity);
    floats.set(direction, start + AT.direction);
    floats[start + AT.tint + 3] = 1;
    floats.set(tint, start + AT.tint);
    floats[start + AT.time] = time % CLOCK_PERIOD;
    floats[start + AT.interval] = interval;
    floats[start + AT.scale] = scale;
    this.#words[start + AT.end] = this.born;
    const { limit } = this.effect;
    while (this.alive - limit >= this.#leftOfFirst()) this.#dropFirst();
    this.oldest += Math.max(this.alive - limit, 0);
  }

  /** Forgets the births whose longest life is over. */
  expire(now: number): void {
    while (this.first < this.end) {
      // A birth may seem a rounding error ahead of the clock, which must not wrap around to a great age.
      const age = ((now + 1 - this.floats[this.first * BIRTH_WORDS + AT.time]) % CLOCK_PERIOD) - 1;
      if (age < this.effect.lifetime[1]) return;
      this.#dropFirst();
    }
  }

  clear(): void {
    this.first = this.end;
    this.oldest = this.born;
  }

  #leftOfFirst(): number {
    return (this.#words[this.first * BIRTH_WORDS + AT.end] - this.oldest) >>> 0;
  }

  #dropFirst(): void {
    this.oldest += this.#leftOfFirst();
    this.first++;
  }

  #makeRoom(): void {
    const live = this.#words.subarray(this.first * BIRTH_WORDS);
    if (live.length > this.#words.length / 2) this.#words = new Uint32Array(2 * this.#words.length);
    this.#words.set(live);
    this.floats = new Float32Array(this.#words.buffer);
    this.end -= this.first;
    this.first = 0;
    this.layout++;
  }
}
