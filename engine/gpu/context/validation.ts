import type { Log } from "../../base/log.ts";
import * as vk from "../../vulkan/index.ts";

/** Hears the validation layer: logs what it says, and counts its errors. */
export class ValidationMonitor implements Disposable {
  errors = 0;
  readonly callback: vk.DebugCallback = vk.createDebugCallback((message) => this.#hear(message));
  #held: vk.DebugMessage[] | undefined;

  constructor(private readonly log: Log) {}

  /**
   * Runs `action`, and reports the errors that it causes only after `excuse` has looked at each. An excused error is
   * still printed, as a warning that gives the excuse.
   */
  reviewing<Result>(action: () => Result, excuse: (message: vk.DebugMessage) => string | undefined): Result {
    const held: vk.DebugMessage[] = [];
    this.#held = held;
    try {
      return action();
    } finally {
      this.#held = undefined;
      for (const message of held) {
        const reason = excuse(message);
        if (reason) this.log.warn(`${message.messageIdName}: ${reason}`);
        else this.#hear(message);
      }
    }
  }

  [Symbol.dispose](): void {
    this.callback[Symbol.dispose]();
  }

  #hear(message: vk.DebugMessage): void {
    // The loader calls it an error when one of several installed drivers does not load, which is no fault of ours.
    const fromLoader = message.messageIdName === "Loader Message";
    if (message.severity !== vk.DebugUtilsMessageSeverityFlagsEXT.ERROR || fromLoader) this.log.warn(message.message);
    else if (this.#held) this.#held.push(message);
    else {
      this.errors++;
      this.log.error(message.message);
    }
  }
}
