import { encodePng } from "../assets/image-codec.ts";
import { BunsenError } from "../base/errors.ts";
import { writeAtomically } from "../base/write-file.ts";
import { FLAGS } from "./command-line.ts";
import { runFrames } from "./frame-loop.ts";
import type { RunningApp } from "./running-app.ts";
import type { Stops } from "./stops.ts";

export interface Started {
  app: RunningApp;
  /** Throws an error on, once any recording has noted it. */
  fail(error: unknown): never;
}

/** Runs a started app to its end, and writes the files that its flags ask for. The report is written even after an error. */
export async function play({ app, fail }: Started, stops: Stops): Promise<void> {
  const { flag, validate, live, headless } = app.settings;
  const frames = flag(FLAGS.frames) ?? Infinity;
  const screenshot = flag(FLAGS.screenshot);
  const reportPath = flag(FLAGS.report);
  {
    using ending = new DisposableStack();
    if (reportPath) ending.defer(() => writeAtomically(reportPath, `${JSON.stringify(app.report(), null, 2)}\n`));
    ending.use(app);
    if (live && !headless) ending.use(stops.tolerateErrors(app));
    await runFrames(app, frames, stops.stop).catch(fail);
    if (screenshot) writeAtomically(screenshot, await encodePng(await app.screenshot()));
  }
  const { validationErrors, leakedObjects } = app.report();
  if (validate && (validationErrors || leakedObjects)) {
    throw new BunsenError(`Validation failed: ${validationErrors ?? 0} errors and ${leakedObjects} leaked objects.`);
  }
  if (app.faulted && app.time.frame >= frames) throw new BunsenError("The run ended with a system still broken.");
}
