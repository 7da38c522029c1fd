import { join } from "node:path";
import { createApp, defaults, type RunningApp } from "../../engine/index.ts";
import type { Game } from "./scenes.ts";

export const ROOT = join(import.meta.dir, "../..");

export function startGame({ systems, render }: Game, flags: string[] = [], root: string = ROOT): Promise<RunningApp> {
  return createApp({ root, plugins: [defaults({ render })], systems }).start(["--headless", ...flags]);
}
