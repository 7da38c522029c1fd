/** Keeps count of the loads that are under way, and ends them in order. */
export class LoadQueue {
  readonly #loads = new Set<Promise<unknown>>();
  #lastTurn: Promise<unknown> | undefined;
  #total = 0;

  get pending(): number {
    return this.#loads.size;
  }

  get progress(): { done: number; total: number } {
    return { done: this.#total - this.#loads.size, total: this.#total };
  }

  /** The caller gets a promise of its own, so a failure that it ignores is still reported as unhandled. */
  async track<Result>(start: () => Promise<Result>): Promise<Result> {
    const load = start();
    this.#total = this.#loads.size === 0 ? 1 : this.#total + 1;
    this.#loads.add(load);
    try {
      return await load;
    } finally {
      this.#loads.delete(load);
    }
  }

  /** Loads run side by side but `finish` in the order they began, so that handles, which are game state, never vary. */
  inTurn<Data, Result>(work: Promise<Data>, finish: (data: Data) => Result): Promise<Result> {
    const turn = Promise.allSettled([this.#lastTurn, work]).then(async () => finish(await work));
    // Without the result, which would otherwise stay in memory after it is unloaded.
    this.#lastTurn = Promise.allSettled([turn]).then(() => {});
    return turn;
  }

  async settled(): Promise<void> {
    while (this.#loads.size > 0) {
      await Promise.allSettled(this.#loads);
      // Lets the code that awaited those loads run: it may start others.
      await new Promise(setImmediate);
    }
  }
}
