import type { Log } from "../base/log.ts";

/** A game's messages, oldest first. */
export interface Logged {
  /** From `log.info`. */
  readonly info: string[];
  /** From `log.warn`. */
  readonly warnings: string[];
  /** From `log.error`. */
  readonly errors: string[];
}

/** A log that keeps its messages, and prints none. */
export function createTestLog(): { log: Log; logged: Logged } {
  const logged: Logged = { info: [], warnings: [], errors: [] };
  const log: Log = {
    info: (message) => void logged.info.push(message),
    warn: (message) => void logged.warnings.push(message),
    error: (message) => void logged.errors.push(message),
  };
  return { log, logged };
}
