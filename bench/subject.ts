// What every subject's process has in common: its command line, its timing loop, and the one line of JSON that it prints.
import { parseArgs } from "node:util";
import { median, percentile } from "./statistics.ts";

export interface Request {
  scene: string;
  warmUp: number;
  frames: number;
  /** Where to save the last frame as a PNG. */
  picture?: string;
}

export function readRequest(): Request {
  const { values, positionals } = parseArgs({
    allowPositionals: true,
    options: {
      "warm-up": { type: "string", default: "20" },
      frames: { type: "string", default: "20" },
      picture: { type: "string" },
    },
  });
  return {
    scene: positionals[0],
    warmUp: Number(values["warm-up"]),
    frames: Number(values.frames),
    picture: values.picture,
  };
}

export function chooseScene<Scene>(scenes: Record<string, Scene>, name: string): Scene {
  if (Object.hasOwn(scenes, name)) return scenes[name];
  throw new Error(`There is no scene "${name}". Choose from ${Object.keys(scenes).join(", ")}.`);
}

export interface Stepper {
  /** Runs the main thread's part of one frame. */
  step(): Promise<void> | void;
  /** How long all steps so far have waited for the GPU. */
  waitedMilliseconds?(): number;
  /** Waits until the GPU has drawn all that was submitted. */
  finish?(): Promise<void> | void;
  /** Processor time that the main thread has used. */
  threadMilliseconds?(): number;
  /** Ends the run early. */
  isOver?(): boolean;
}

export interface FrameTimes {
  cpuFrameMs: number;
  cpuFrameP99Ms: number;
  threadCpuMs?: number;
  /** A mean, since frames overlap: the time until the last is drawn, over their number. */
  frameMs: number;
}

export async function timeFrames(stepper: Stepper, { warmUp, frames }: Request): Promise<FrameTimes> {
  const wall: number[] = [];
  const thread: number[] = [];
  const run = async (count: number): Promise<void> => {
    wall.length = thread.length = 0;
    while (wall.length < count && !stepper.isOver?.()) {
      const waited = stepper.waitedMilliseconds?.() ?? 0;
      const used = stepper.threadMilliseconds?.() ?? 0;
      const start = performance.now();
      await stepper.step();
      wall.push(performance.now() - start - ((stepper.waitedMilliseconds?.() ?? 0) - waited));
      thread.push((stepper.threadMilliseconds?.() ?? 0) - used);
      // As in a real frame loop, other tasks get a turn.
      await new Promise((resolve) => setImmediate(resolve));
    }
    await stepper.finish?.();
  };
  await run(warmUp);
  const start = performance.now();
  await run(frames);
  const frameMs = (performance.now() - start) / wall.length;
  const threadCpuMs = stepper.threadMilliseconds && median(thread);
  return { cpuFrameMs: median(wall), cpuFrameP99Ms: percentile(wall, 99), threadCpuMs, frameMs };
}

/** The most memory that the process has had resident so far. */
export function peakMegabytes(): number {
  return process.resourceUsage().maxRSS / 1024;
}

export function print(figures: object): void {
  console.log(JSON.stringify(figures, (_, value) => (typeof value === "number" ? Number(value.toFixed(4)) : value)));
}
