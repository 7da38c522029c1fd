import { describeError } from "../base/errors.ts";
import type { Problems } from "../base/problems.ts";
import type { RunningApp } from "./running-app.ts";

/** `bun run` passes on a signal that the terminal has already sent to both processes, so one Ctrl-C can arrive twice. */
const ECHO_MILLISECONDS = 1000;

/** What ends a run from outside its frames. */
export interface Stops {
  readonly stop: AbortSignal;
  /** Makes an error that nothing handles a problem of this app, until its code is reloaded, rather than its end. */
  tolerateErrors(app: RunningApp): Disposable;
}

/** Turns Ctrl-C, SIGTERM and an error that nothing handles into a request to stop, for as long as it lives. */
export function listenForStops(): Stops & Disposable {
  const controller = new AbortController();
  const signals = ["SIGINT", "SIGTERM"] as const;
  const errors = ["unhandledRejection", "uncaughtException"] as const;
  let problems: Problems | undefined;
  const abort = (): void => controller.abort("signal");
  const fail = (error: unknown): void =>
    problems ? problems.report(controller, describeError(error)) : controller.abort({ error });
  const remove = (): void => {
    for (const signal of signals) process.off(signal, abort);
  };
  for (const signal of signals) process.on(signal, abort);
  for (const name of errors) process.on(name, fail);
  return {
    stop: controller.signal,
    tolerateErrors(app) {
      problems = app.problems;
      return app.watch({ afterReload: () => app.problems.clear(controller) });
    },
    [Symbol.dispose]() {
      for (const name of errors) process.removeListener(name as string, fail);
      if (controller.signal.reason === "signal") setTimeout(remove, ECHO_MILLISECONDS).unref();
      else remove();
    },
  };
}
