/** Tells whether a row of values differs from the last one, and allocates nothing: `watch.see(a).see(b).changed()`. */
export class Watch {
  readonly #values: unknown[] = [];
  #count = 0;
  #differs = true;

  see(value: unknown): this {
    if (this.#count === this.#values.length || !Object.is(this.#values[this.#count], value)) {
      this.#values[this.#count] = value;
      this.#differs = true;
    }
    this.#count++;
    return this;
  }

  /** Ends the row. True the first time. */
  changed(): boolean {
    const changed = this.#differs || this.#count !== this.#values.length;
    if (changed) this.#values.length = this.#count;
    this.#count = 0;
    this.#differs = false;
    return changed;
  }
}
