import type { Log } from "./log.ts";

/** What is broken while a game runs on. Each problem is logged once, and shown in the window until it is mended. */
export class Problems {
  readonly #messages = new Map<unknown, string>();

  /** @internal */
  constructor(private readonly log: Log) {}

  /** How many things are broken. */
  get size(): number {
    return this.#messages.size;
  }

  /** Oldest first. One broken file can break many things with the same message, which is given once. */
  get messages(): string[] {
    return [...new Set(this.#messages.values())];
  }

  /** `source` stands for the thing that is broken, such as its path. The message should name the file and the cause. */
  report(source: unknown, message: string): void {
    if (!this.messages.includes(message)) this.log.error(message);
    this.#messages.set(source, message);
  }

  clear(source: unknown): void {
    this.#messages.delete(source);
  }
}
