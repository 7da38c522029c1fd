import type { AppOptions } from "../app.ts";

/** Like the module registry that it serves, there is one for the process. */
let receiver: ((options: AppOptions) => void) | undefined;

/** While the result lives, the main script is being loaded again, and its app is wanted as a description only. */
export function receiveNextApp(receive: (options: AppOptions) => void): Disposable {
  receiver = receive;
  return {
    [Symbol.dispose]() {
      receiver = undefined;
    },
  };
}

/** Whether a running game has taken this app's code, so that it must not start. */
export function handOver(options: AppOptions): boolean {
  receiver?.(options);
  return receiver !== undefined;
}
