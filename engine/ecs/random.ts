/** Seeded random numbers: the same seed gives the same sequence on every machine. The generator is xoshiro128**. */
export class Random {
  /** @internal */
  readonly state: Uint32Array = new Uint32Array(4);

  /** A sequence of its own, apart from the one that systems are given. */
  constructor(seed: number = 0) {
    // A hash spreads the seed, so that seeds 1 and 2 start far apart and no seed gives the all-zero state.
    const digest = Bun.CryptoHasher.hash("sha256", String(seed));
    for (let index = 0; index < this.state.length; index++) this.state[index] = digest.readUInt32LE(index * 4);
  }

  /** From 0 up to, but not including, 1. */
  next(): number {
    const s = this.state;
    const result = Math.imul(rotate(Math.imul(s[1], 5), 7), 9) >>> 0;
    const shifted = s[1] << 9;
    s[2] ^= s[0];
    s[3] ^= s[1];
    s[1] ^= s[2];
    s[0] ^= s[3];
    s[2] ^= shifted;
    s[3] = rotate(s[3], 11);
    return result / 2 ** 32;
  }

  /** From `min` up to, but not including, `max`. */
  range(min: number, max: number): number {
    return min + this.next() * (max - min);
  }

  /** A whole number from `min` to `max`, both included. */
  integer(min: number, max: number): number {
    return Math.floor(this.range(min, max + 1));
  }

  /** True with this probability, from 0 to 1. */
  chance(probability: number): boolean {
    return this.next() < probability;
  }

  /** One of the items, each as likely as any other. */
  pick<Item>(items: readonly Item[]): Item {
    return items[this.integer(0, items.length - 1)];
  }
}

function rotate(word: number, bits: number): number {
  return (word << bits) | (word >>> (32 - bits));
}
