import { realpathSync } from "node:fs";
import { basename, join, resolve } from "node:path";
import { BunsenError } from "../../base/errors.ts";
import { PACKAGE_FOLDER } from "../package.ts";
import type { AppSummary } from "./summarize-app.ts";

export const ENTRY = "game/main.ts";

/** Without links, so that it can be compared. */
export const ENGINE_FOLDER: string = realpathSync(PACKAGE_FOLDER);

const PATIENCE_SECONDS = 60;

/** What `pack` needs to know of a game. */
export interface Game {
  project: string;
  title: string;
  /** The folder that holds `assets/` and `shaders/`. */
  root: string;
  /** By name. */
  plugins: readonly string[];
  /** The sample shares those two folders with the engine and its examples. */
  isSample: boolean;
}

/** Loads the game's entry in a process of its own, as far as the point where its app would start. */
export async function describeGame(project: string): Promise<Game> {
  const { promise: told, resolve: tell } = Promise.withResolvers<AppSummary | undefined>();
  const entry = join(project, ENTRY);
  const child = Bun.spawn([process.execPath, join(import.meta.dir, "summarize-app.ts"), entry], {
    cwd: project,
    stdout: "ignore",
    stderr: "pipe",
    timeout: PATIENCE_SECONDS * 1000,
    killSignal: "SIGKILL",
    ipc: tell,
  });
  const errors = child.stderr.text();
  const summary = await Promise.race([told, child.exited.then(() => undefined)]);
  child.kill("SIGKILL");
  await child.exited;
  if (!summary) {
    if (child.exitCode) throw new BunsenError(`Cannot load ${entry}:\n${(await errors).trim()}`);
    throw new BunsenError(`${entry} runs no app. It must call run() on what createApp gives.`);
  }
  const root = resolve(project, summary.root ?? ".");
  const title = summary.title ?? basename(project);
  return { project, title, root, plugins: summary.plugins, isSample: root === ENGINE_FOLDER };
}
