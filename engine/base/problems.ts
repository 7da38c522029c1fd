import type { Log } from "./log.ts";

/** What is broken while a game runs on. Each problem is logged once, and shown in the window until it is mended. */
export class Problems {
  readonly #messages = new Map<unknown, string>();

  /** @internal */
  constructor(private readonly log: Log) {}

  /** Oldest first. */
  get messages(): string[] {
    return [...this.#messages.values()];
  }

  /** `source` stands for the thing that is broken, such as its path. The message should name the file and the cause. */
  report(source: unknown, message: string): void {
    if (this.#messages.get(source) !== message) this.log.error(message);
    this.#messages.set(source, message);
  }

  clear(source: unknown): void {
    this.#messages.delete(source);
  }
}
