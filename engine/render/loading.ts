import type { Faults } from "./faults.ts";

/** One piece of work for `Loading`. */
export interface Job<Result> {
  /** Stands for it among the faults. */
  source: object;
  /** What follows if it fails, as in `Pass "fog" is skipped`. */
  outcome: string;
  work: Promise<Result>;
  /** Gets the result, or undefined after a failure that the app survives. */
  use(result: Result | undefined): void;
}

/** Work that frames need not wait for, such as compiling a custom shader. A fatal failure is thrown by the next frame. */
export class Loading implements Disposable {
  readonly #pending = new Set<Promise<void>>();
  #failure: { error: unknown } | undefined;
  #disposed = false;

  constructor(readonly faults: Faults) {}

  /** A result that comes after the end is disposed. */
  start<Result extends Disposable>({ source, outcome, work, use }: Job<Result>): void {
    const { faults } = this;
    const { saves } = faults;
    const succeed = (result: Result): void => {
      faults.clear(source);
      if (this.#disposed) result[Symbol.dispose]();
      else use(result);
    };
    const fail = (error: unknown): void => {
      if (this.#disposed) return;
      faults.report(source, outcome, error, saves);
      use(undefined);
    };
    const task = work
      .then(succeed, fail)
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
