/** Numbers triples of integers in the order they first appear. A `Map` would need a string for each. */
export class TripleTable {
  /** Three integers for each of the `size` triples. */
  readonly triples: Int32Array;
  size = 0;
  /** Chains of triples with the same hash. A link is a triple's number plus 1, and 0 ends the chain. */
  readonly #heads: Int32Array;
  readonly #links: Int32Array;

  constructor(capacity: number) {
    this.triples = new Int32Array(3 * capacity);
    this.#heads = new Int32Array(2 ** Math.ceil(Math.log2(capacity + 1)));
    this.#links = new Int32Array(capacity);
  }

  numberOf(a: number, b: number, c: number): number {
    const { triples } = this;
    // Files tend to count all three up together. The differences then keep neighbours close in memory.
    const bucket = (a + Math.imul(b - a, 0x9e3779b1) + Math.imul(c - a, 0x85ebca6b)) & (this.#heads.length - 1);
    for (let link = this.#heads[bucket]; link > 0; link = this.#links[link - 1]) {
      const at = 3 * (link - 1);
      if (triples[at] === a && triples[at + 1] === b && triples[at + 2] === c) return link - 1;
    }
    const number = this.size++;
    triples[3 * number] = a;
    triples[3 * number + 1] = b;
    triples[3 * number + 2] = c;
    this.#links[number] = this.#heads[bucket];
    this.#heads[bucket] = number + 1;
    return number;
  }
}
