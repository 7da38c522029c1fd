import type { Plugin } from "../ecs/plugin.ts";
import type { RunningApp } from "./running-app.ts";

/** The plugins that work on the app itself. Each is loaded only when it is wanted, and none changes the world's state. */
export async function toolsFor(app: RunningApp): Promise<Plugin[]> {
  const tools: Plugin[] = [];
  void app;
  return tools;
}
