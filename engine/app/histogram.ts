/** Buckets are 1% apart, from a microsecond to past a minute. */
const SMALLEST = 0.001;
const RATIO = 1.01;
const BUCKETS = 1900;

/** Percentiles of times in milliseconds, in constant memory however long the run. */
export class Histogram {
  count = 0;
  readonly #buckets = new Float64Array(BUCKETS);

  add(milliseconds: number): void {
    const bucket = Math.round(Math.log(Math.max(milliseconds / SMALLEST, 1)) / Math.log(RATIO));
    this.#buckets[Math.min(bucket, BUCKETS - 1)]++;
    this.count++;
  }

  /** The smallest time that `percent` of all times are no greater than. */
  percentile(percent: number): number {
    let rest = Math.ceil((this.count * percent) / 100);
    const bucket = this.#buckets.findIndex((count) => {
      rest -= count;
      return rest <= 0;
    });
    return Number((SMALLEST * RATIO ** bucket).toPrecision(3));
  }
}
