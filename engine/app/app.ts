import { mkdtempSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { describeError, UsageError } from "../base/errors.ts";
import { describeFlags, parseFlags } from "../base/flags.ts";
import { consoleLog, type Log } from "../base/log.ts";
import type { Settings } from "../base/settings.ts";
import type { Plugin } from "../ecs/plugin.ts";
import type { System } from "../ecs/system.ts";
import { NoDisplayError } from "../platform/window.ts";
import { FLAGS, flagsAsTyped, settingsFrom } from "./command-line.ts";
import { handOver } from "./live/hand-over.ts";
import { play, type Started } from "./play.ts";
import { RunningApp } from "./running-app.ts";
import { listenForStops, type Stops } from "./stops.ts";
import { toolsFor } from "./tools.ts";

/** What an app is made of. */
export interface AppOptions {
  /** For the window and the help. */
  title?: string;
  /** Built in order. Most games start with `defaults()`. */
  plugins?: readonly (Plugin | readonly Plugin[])[];
  /** Added after those of the plugins. */
  systems?: readonly System[];
  /** The folder that holds `assets/` and `shaders/`. Default: that of the running script's package.json. */
  root?: string;
  /** Unless `--size` says otherwise. Default: 1280x720. */
  size?: { width: number; height: number };
  /** Default: 60. */
  ticksPerSecond?: number;
  /** Default: 2,097,152. Room that is not used costs no memory. */
  maxEntities?: number;
  /** On a machine with no display, the app runs headless for a few seconds and saves a picture. These flags go with that. */
  previewFlags?: readonly string[];
  /** Takes the app's messages. Default: the console. */
  log?: Log;
}

/** A game that is ready to run. */
export interface App {
  /** Runs as a program does: reads the command line, prints any error, and sets and returns the exit code. */
  run(commandLine?: readonly string[]): Promise<number>;
  /** Starts it and hands it over to be stepped, as a test does. Errors are thrown. */
  start(commandLine?: readonly string[]): Promise<RunningApp>;
  /** @internal The same app in the surroundings that a test gives it. */
  within(surroundings: Surroundings): App;
}

/** @internal */
type Surroundings = Partial<Pick<Settings, "drawing" | "dataFolder">> & { log?: Log };

const PREVIEW_FRAMES = 180;

/** Describes an app. Nothing is opened or loaded until it runs. */
export function createApp(options: AppOptions = {}): App {
  return createAppWithin(options, {});
}

function createAppWithin(options: AppOptions, surroundings: Omit<Surroundings, "log">): App {
  const { title = "Bunsen", systems = [], previewFlags = [], log = consoleLog, root, size } = options;
  const plugins = (options.plugins ?? []).flat();
  const ownFlags = plugins.flatMap((plugin) => plugin.flags ?? []);
  const flags = [...ownFlags, ...Object.values(FLAGS)];
  const read = (commandLine: readonly string[], live: boolean = false): Settings => ({
    ...settingsFrom(parseFlags(flags, commandLine), { title, root, size, live }),
    ...surroundings,
  });

  async function start(typed: readonly string[], live: boolean = false): Promise<Started> {
    const given = flagsAsTyped(flags, typed);
    const session =
      given.has(FLAGS.record.name) || given.has(FLAGS.replay.name)
        ? (await import("./replay/session.ts")).openSession(typed, { title, ownFlags, log })
        : undefined;
    const settings = { ...read(session?.commandLine ?? typed, live), replay: session?.replay };
    using cleanup = new DisposableStack();
    const app = cleanup.use(new RunningApp({ ...options, plugins, systems, log }, settings));
    const tool = session?.tool(app);
    const fail = (error: unknown): never => {
      tool?.noteError?.(error);
      throw error;
    };
    await app.load([...(await toolsFor(app, { isProgram: live })), ...(tool ? [tool] : [])]).catch(fail);
    cleanup.move();
    return { app, fail };
  }

  async function preview(commandLine: readonly string[], stops: Stops): Promise<void> {
    const given = flagsAsTyped(flags, commandLine);
    if (given.has(FLAGS.replay.name)) {
      log.info("There is no display, so the replay runs without a window.");
      return play(await start(["--headless", ...commandLine]), stops);
    }
    const screenshot =
      read(commandLine).flag(FLAGS.screenshot) ?? join(mkdtempSync(join(tmpdir(), "bunsen-")), "screenshot.png");
    log.info(`There is no display, so ${title} runs without a window for a few seconds.`);
    await play(
      await start([
        "--headless",
        `--frames=${PREVIEW_FRAMES}`,
        `--screenshot=${screenshot}`,
        ...previewFlags,
        ...commandLine,
      ]),
      stops,
    );
    log.info(`Screenshot: ${screenshot}`);
  }

  async function run(commandLine: readonly string[]): Promise<void> {
    if (flagsAsTyped(flags, commandLine).has(FLAGS.help.name)) return log.info(`${title}\n\n${describeFlags(flags)}`);
    using stops = listenForStops();
    try {
      await play(await start(commandLine, true), stops);
    } catch (error) {
      if (!(error instanceof NoDisplayError)) throw error;
      await preview(commandLine, stops);
    }
  }

  return {
    start: async (commandLine = []) => (await start(commandLine)).app,
    within: ({ log = options.log, ...rest }) => createAppWithin({ ...options, log }, rest),
    async run(commandLine = process.argv.slice(2)) {
      if (handOver(options)) return new Promise(() => {});
      let code = 0;
      try {
        await run(commandLine);
      } catch (error) {
        log.error(describeError(error));
        code = error instanceof UsageError ? 2 : 1;
      }
      process.exitCode = code;
      return code;
    },
  };
}
