/** Work that frames need not wait for, such as compiling a custom shader. A failure is thrown by the next frame. */
export class Loading implements Disposable {
  readonly #pending = new Set<Promise<void>>();
  #failure: { error: unknown } | undefined;
  #disposed = false;

  /** `use` gets the result. One that comes after the end is disposed instead. */
  start<Result extends Disposable>(work: Promise<Result>, use: (result: Result) => void): void {
    const task = work
      .then((result) => (this.#disposed ? result[Symbol.dispose]() : use(result)))
      .catch((error) => {
        this.#failure ??= { error };
      })
      .finally(() => this.#pending.delete(task));
    this.#pending.add(task);
  }

  /** Undefined when nothing is under way. */
  settled(): Promise<unknown> | undefined {
    return this.#pending.size > 0 ? Promise.all(this.#pending) : undefined;
  }

  throwFailure(): void {
    if (this.#failure) throw this.#failure.error;
  }

  [Symbol.dispose](): void {
    this.#disposed = true;
  }
}
