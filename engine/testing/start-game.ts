import { resolve } from "node:path";
import { fileURLToPath } from "node:url";
import type { App } from "../app/app.ts";
import { checkOptions } from "../base/options.ts";
import type { Settings } from "../base/settings.ts";
import { VALIDATION_LAYER } from "../gpu/context/instance.ts";
import { loadVulkan } from "../vulkan/index.ts";
import { temporaryFolder } from "./temporary-folder.ts";
import { TestGame } from "./test-game.ts";
import { createTestLog } from "./test-log.ts";

/** How a test starts its game. */
export interface StartOptions {
  /** Default: 1. */
  seed?: number;
  /** In pixels. Default: the app's own. */
  size?: { width: number; height: number };
  /** As on the command line, such as `["--wave", "3"]`. */
  flags?: readonly string[];
  /** From 4 to 10,000. Default: 60. */
  framesPerSecond?: number;
  /** `true` draws what screenshots need, and `"everyFrame"` draws it all. Default: false, which needs no GPU. */
  render?: boolean | "everyFrame";
  /** `true` requires the Vulkan validation layer, and `false` leaves it off. By default it is used if it is installed. */
  validate?: boolean;
  /** For saves and settings. Default: an empty folder that ends with the game. */
  dataFolder?: string;
}

const OPTIONS = ["seed", "size", "flags", "framesPerSecond", "render", "validate", "dataFolder"];
const DRAWING = new Map<unknown, Settings["drawing"]>([
  [false, "never"],
  [true, "screenshots"],
  ["everyFrame", "everyFrame"],
]);

/** Starts an app without a window, and runs its startup systems. From then on it moves only when the test says so. */
export async function startGame(app: App, options: StartOptions = {}): Promise<TestGame> {
  if (typeof app?.within !== "function")
    throw new TypeError("startGame takes the App that createApp returns, before it is run or started.");
  checkOptions("startGame", options, OPTIONS);
  const { seed, size, flags = [], framesPerSecond = 60, render = false, validate } = options;
  const drawing = DRAWING.get(render);
  if (!drawing) throw new TypeError(`render is true, false or "everyFrame", not ${Bun.inspect(render)}.`);
  if (!Array.isArray(flags)) throw new TypeError('flags is a list of words, such as ["--wave", "3"].');
  if (!(framesPerSecond >= 4 && framesPerSecond <= 10_000))
    throw new RangeError(`framesPerSecond is from 4 to 10,000, not ${framesPerSecond}.`);
  if (typeof (options.dataFolder ?? "") !== "string")
    throw new TypeError("dataFolder is a path, such as the `path` of a temporaryFolder().");

  const commandLine = ["--headless", ...flags.map(String)];
  if (seed !== undefined) commandLine.push(`--seed=${seed}`);
  if (size) commandLine.push(`--size=${size.width}x${size.height}`);
  if (render && (validate ?? hasValidationLayer())) commandLine.push("--validate");

  using cleanup = new DisposableStack();
  const dataFolder = options.dataFolder ?? cleanup.use(temporaryFolder()).path;
  const { log, logged } = createTestLog();
  const running = cleanup.use(await app.within({ drawing, dataFolder, log }).start(commandLine));
  return new TestGame(running, 1 / framesPerSecond, logged, cleanup.move());
}

/**
 * Plays a file that `--record` wrote, and gives the game as it then stands. The recording decides the seed, size and
 * game's flags. Fails at the first tick whose state is not the recorded one.
 */
export async function playReplay(
  app: App,
  file: string | URL,
  options: Pick<StartOptions, "flags" | "render" | "validate"> = {},
): Promise<TestGame> {
  checkOptions("playReplay", options, ["flags", "render", "validate"]);
  const path = file instanceof URL ? fileURLToPath(file) : resolve(file);
  using cleanup = new DisposableStack();
  const game = cleanup.use(
    await startGame(app, { ...options, flags: [options.flags ?? [], `--replay=${path}`].flat() }),
  );
  await game.finishReplay();
  cleanup.move();
  return game;
}

function hasValidationLayer(): boolean {
  using vulkan = loadVulkan();
  return vulkan.enumerateInstanceLayerProperties().some(({ layerName }) => layerName === VALIDATION_LAYER);
}
