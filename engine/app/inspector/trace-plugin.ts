import { writeAtomically } from "../../base/write-file.ts";
import type { Plugin } from "../../ecs/plugin.ts";
import { FIXED_STAGES } from "../../ecs/system.ts";
import { Canvas } from "../../render/canvas.ts";
import { VulkanError } from "../../vulkan/index.ts";
import type { Probe } from "../probe.ts";
import type { RunningApp } from "../running-app.ts";
import { Trace } from "./trace.ts";

/** Records frames, ticks, systems and GPU passes, and writes them however the app ends. */
export function tracePlugin(app: RunningApp, path: string): Plugin {
  return {
    name: "trace",
    build(host) {
      const trace = new Trace();
      const canvas = app.world.hasResource(Canvas) ? app.world.resource(Canvas) : undefined;
      let frameStart: number | undefined;
      let tickStart: number | undefined;
      const probe: Probe = {
        beforeFrame() {
          frameStart = performance.now();
          tickStart = undefined;
        },
        afterSystem({ name, stage }, start, end) {
          if ((FIXED_STAGES as readonly string[]).includes(stage)) tickStart ??= start;
          trace.add("system", name, start, end);
        },
        afterTick() {
          const end = performance.now();
          trace.add("tick", "tick", tickStart ?? end, end);
          tickStart = undefined;
        },
        afterFrame(start, end) {
          trace.add("frame", "frame", start, end);
          frameStart = undefined;
        },
      };
      const write = (): void => {
        if (frameStart !== undefined) trace.add("frame", "unfinished frame", frameStart, performance.now());
        writeAtomically(path, trace.format(app.settings.title));
      };

      const owned = host.own(new DisposableStack());
      owned.defer(write);
      // An exception in a timer, or a call of process.exit, ends the process without disposing the app.
      process.on("exit", write);
      owned.defer(() => void process.off("exit", write));
      owned.use(app.watch(probe));
      if (!canvas) return;
      owned.use(
        canvas.timePasses((passes) => {
          for (const { name, start, milliseconds } of passes) trace.add("gpu", name, start, start + milliseconds);
        }),
      );
      owned.defer(() => awaitLastPasses(canvas));
    },
  };
}

function awaitLastPasses(canvas: Canvas): void {
  try {
    if (canvas.hasDevice) canvas.gpu.wait();
  } catch (error) {
    // The app is ending, perhaps of this very failure.
    if (!(error instanceof VulkanError)) throw error;
  }
}
