/**
 * Remembers what was made for the last few keys. A key is a row of values, given one at a time so that a look-up
 * allocates nothing: `memo.key(a).and(b).find() ?? memo.keep(make(a, b))`.
 */
export class Memo<Value> {
  readonly #entries: { key: unknown[]; value: Value }[] = [];
  readonly #key: unknown[] = [];
  #length = 0;
  #oldest = 0;
  /** Frames ask in the order that they did before, so the search starts after the last find. */
  #next = 0;

  constructor(private readonly capacity: number = 128) {}

  key(first: unknown): this {
    this.#length = 0;
    return this.and(first);
  }

  and(part: unknown): this {
    this.#key[this.#length++] = part;
    return this;
  }

  find(): Value | undefined {
    const entries = this.#entries;
    const wanted = this.#key;
    const length = this.#length;
    for (let step = 0; step < entries.length; step++) {
      const index = (this.#next + step) % entries.length;
      const { key, value } = entries[index];
      if (key.length !== length) continue;
      let same = 0;
      while (same < length && key[same] === wanted[same]) same++;
      if (same < length) continue;
      this.#next = index + 1;
      return value;
    }
    return undefined;
  }

  keep(value: Value): Value {
    this.#entries[this.#oldest] = { key: this.#key.slice(0, this.#length), value };
    this.#oldest = (this.#oldest + 1) % this.capacity;
    return value;
  }
}
