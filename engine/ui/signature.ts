import { Watch } from "../base/watch.ts";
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
  readonly #watch = new Watch();

  /** Takes in a value, and all that is within it. */
  add(value: unknown): void {
    if (typeof value !== "object" || value === null) this.#watch.see(typeof value === "function" ? CALLBACK : value);
    else if (value instanceof Font) this.#watch.see(value.family);
    else if (Array.isArray(value)) {
      this.#watch.see(LIST);
      for (let index = 0; index < value.length; index++) this.add(value[index]);
      this.#watch.see(END);
    } else {
      for (const key in value) {
        this.#watch.see(key);
        this.add(value[key as keyof object]);
      }
      this.#watch.see(END);
    }
  }

  /** Whether what was added since the last call differs from what was added before it. */
  changed(): boolean {
    return this.#watch.changed();
  }
}
