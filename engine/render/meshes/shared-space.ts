import { BunsenError } from "../../base/errors.ts";
import { type Range, Tlsf } from "../../base/tlsf.ts";

/** Places runs of elements in a buffer that grows to hold them, and reuses the room of those that go. */
export class SharedSpace {
  /** A draw's vertex offset is a signed 32-bit number. */
  readonly #ranges = new Tlsf(2 ** 31 - 1);
  readonly #live = new Set<Range>();

  /** Where the last run ends. */
  get end(): number {
    let end = 0;
    for (const { offset, size } of this.#live) end = Math.max(end, offset + size);
    return end;
  }

  allocate(count: number): Range {
    const range = this.#ranges.allocate(Math.max(count, 1), 1);
    if (!range) throw new BunsenError("The meshes that are loaded have more than 2^31 vertices or indices in all.");
    this.#live.add(range);
    return range;
  }

  free(range: Range): void {
    this.#live.delete(range);
    this.#ranges.free(range);
  }
}
