import { HEADLESS_FRAME_SECONDS, type RunningApp } from "./running-app.ts";

/** With nothing to show there is no vsync to wait for, and the loop would spin. */
const IDLE_MILLISECONDS = 16;

/** Steps an app until it quits, has run `frames` frames, or is stopped. It always runs one, so that there is a picture. */
export async function runFrames(app: RunningApp, frames: number, stop: AbortSignal): Promise<void> {
  let previous = performance.now();
  do {
    const now = performance.now();
    await app.step(app.settings.headless ? HEADLESS_FRAME_SECONDS : (now - previous) / 1000);
    previous = now;
    // Timers, signals, file watchers and loads get their turn only when the loop gives up a whole task.
    await (app.visible ? new Promise(setImmediate) : Bun.sleep(IDLE_MILLISECONDS));
  } while (app.time.frame < frames && !app.quitting && !stop.aborted);
  if (stop.reason?.error) throw stop.reason.error;
}

/** `bun run` passes on a signal that the terminal has already sent to both processes, so one Ctrl-C can arrive twice. */
const ECHO_MILLISECONDS = 1000;

/** Turns Ctrl-C, SIGTERM and a rejection that nothing handles into a request to stop, for as long as it lives. */
export function listenForStops(): Disposable & { stop: AbortSignal } {
  const controller = new AbortController();
  const signals = ["SIGINT", "SIGTERM"] as const;
  const abort = (): void => controller.abort("signal");
  const fail = (error: unknown): void => controller.abort({ error });
  const remove = (): void => {
    for (const signal of signals) process.off(signal, abort);
    process.off("unhandledRejection", fail);
  };
  for (const signal of signals) process.on(signal, abort);
  process.on("unhandledRejection", fail);
  return {
    stop: controller.signal,
    [Symbol.dispose]: () =>
      controller.signal.reason === "signal" ? void setTimeout(remove, ECHO_MILLISECONDS).unref() : remove(),
  };
}
