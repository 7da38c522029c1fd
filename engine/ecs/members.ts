import type { Entity } from "./entity.ts";

/** A set of entities, as one bit for each. */
export class Members {
  readonly words: Int32Array;
  /** No word from this one on has ever held a member. */
  wordEnd = 0;

  constructor(capacity: number) {
    this.words = new Int32Array(Math.ceil(capacity / 32));
  }

  has(entity: Entity): boolean {
    return (this.words[entity >>> 5] & (1 << entity)) !== 0;
  }

  add(entity: Entity): void {
    const word = entity >>> 5;
    this.words[word] |= 1 << entity;
    if (word >= this.wordEnd) this.wordEnd = word + 1;
  }

  delete(entity: Entity): void {
    this.words[entity >>> 5] &= ~(1 << entity);
  }
}
