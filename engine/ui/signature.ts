import { Font } from "./text/typesetter.ts";

/** Stands for any function. A game makes its callbacks anew in each frame, and none changes how things look. */
const CALLBACK = Symbol("callback");
const LIST = Symbol("list");
const END = Symbol("end");

/**
 * Tells whether plain data is what it was the last time, without allocating. It keeps the values rather than the
 * objects, so it also notices an array that was changed in place.
 */
export class Signature {
  readonly #values: unknown[] = [];
  #count = 0;
  #changed = false;

  /** Takes in a value, and all that is within it. */
  add(value: unknown): void {
    if (typeof value !== "object" || value === null) this.#note(typeof value === "function" ? CALLBACK : value);
    else if (value instanceof Font) this.#note(value.family);
    else if (Array.isArray(value)) {
      this.#note(LIST);
      for (let index = 0; index < value.length; index++) this.add(value[index]);
      this.#note(END);
    } else {
      for (const key in value) {
        this.#note(key);
        this.add(value[key as keyof object]);
      }
      this.#note(END);
    }
  }

  /** Whether what was added since the last call differs from what was added before it. */
  changed(): boolean {
    const changed = this.#changed || this.#count !== this.#values.length;
    if (changed) this.#values.length = this.#count;
    this.#count = 0;
    this.#changed = false;
    return changed;
  }

  #note(value: unknown): void {
    const at = this.#count++;
    if (at < this.#values.length && this.#values[at] === value) return;
    this.#values[at] = value;
    this.#changed = true;
  }
}
