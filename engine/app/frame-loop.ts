import { describeError } from "../base/errors.ts";
import type { Problems } from "../base/problems.ts";
import { HEADLESS_FRAME_SECONDS, type RunningApp } from "./running-app.ts";

/** With nothing to show there is no vsync to wait for, and the loop would spin. */
const IDLE_MILLISECONDS = 16;
/** A replay in a window makes up for this much lateness, and loses any more. */
const CATCH_UP_MILLISECONDS = 250;

/** Steps an app until it quits, has run `frames` frames, or is stopped. It always runs one, so that there is a picture. */
export async function runFrames(app: RunningApp, frames: number, stop: AbortSignal): Promise<void> {
  const paced = app.settings.replay?.mode === "play" && !app.settings.headless;
  let previous = performance.now();
  let due = previous;
  do {
    const now = performance.now();
    await app.step(app.settings.headless ? HEADLESS_FRAME_SECONDS : (now - previous) / 1000);
    previous = now;
    if (paced) {
      due = Math.max(due, now - CATCH_UP_MILLISECONDS) + 1000 * app.time.realDelta;
      await Bun.sleep(Math.max(due - performance.now(), 0));
    }
    // Timers, signals, file watchers and loads get their turn only when the loop gives up a whole task.
    await (app.visible ? new Promise(setImmediate) : Bun.sleep(IDLE_MILLISECONDS));
  } while (app.time.frame < frames && !app.quitting && !stop.aborted);
  if (stop.reason?.error) throw stop.reason.error;
}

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
