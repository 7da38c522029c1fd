import type { Plugin } from "../ecs/plugin.ts";
import { FLAGS } from "./command-line.ts";
import type { RunningApp } from "./running-app.ts";

/** The plugins that work on the app itself. Each is loaded only when it is wanted, and none changes the world's state. */
export async function toolsFor(app: RunningApp, { isProgram }: { isProgram: boolean }): Promise<Plugin[]> {
  const tools: Plugin[] = [];
  // `pack` makes this a constant, which leaves these out of the executable.
  if (!Bun.isStandaloneExecutable) {
    // Only an app that the main script runs can be described anew by loading that script again.
    if (app.settings.live && isProgram) tools.push((await import("./live/plugin.ts")).liveCodePlugin(app));
    if (app.settings.live) tools.push((await import("./inspector/plugin.ts")).inspectorPlugin(app));
  }
  const trace = app.settings.flag(FLAGS.trace);
  if (trace) tools.push((await import("./inspector/trace-plugin.ts")).tracePlugin(app, trace));
  return tools;
}
