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
