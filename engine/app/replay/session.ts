import { BunsenError, messageOf, UsageError } from "../../base/errors.ts";
import { type Flag, parseFlags } from "../../base/flags.ts";
import type { Log } from "../../base/log.ts";
import type { Settings } from "../../base/settings.ts";
import type { Plugin } from "../../ecs/plugin.ts";
import { FLAGS, flagsAsTyped } from "../command-line.ts";
import type { RunningApp } from "../running-app.ts";
import { playerPlugin } from "./player.ts";
import { Recorder } from "./recorder.ts";
import type { Recording } from "./recording.ts";
import { readRecording } from "./replay-file.ts";

/** How `--record` or `--replay` changes a run. */
export interface Session {
  commandLine: readonly string[];
  replay: Settings["replay"];
  tool(app: RunningApp): Plugin & { noteError?(error: unknown): void };
}

interface Game {
  title: string;
  /** Those of its plugins. They are taken to shape the game. */
  ownFlags: readonly Flag<unknown>[];
  log: Log;
}

/** For a command line that has either flag. */
export function openSession(commandLine: readonly string[], game: Game): Session {
  const typed = flagsAsTyped([...game.ownFlags, ...Object.values(FLAGS)], commandLine);
  const playing = typed.has(FLAGS.replay.name);
  const path = FLAGS.replay.parse?.(typed.get((playing ? FLAGS.replay : FLAGS.record).name) as string) as string;
  if (!playing) {
    const given = game.ownFlags.filter(({ name }) => typed.has(name));
    const flags = Object.fromEntries(given.map(({ name }) => [name, typed.get(name) ?? true]));
    const tool = (app: RunningApp): Recorder => new Recorder(app, path, flags, game.log);
    return { commandLine, replay: { mode: "record", files: new Map() }, tool };
  }

  const decided = [FLAGS.seed, FLAGS.size, ...game.ownFlags].find(({ name }) => typed.has(name));
  if (decided) {
    const flag = decided.positional ? (decided.value ?? decided.name) : `--${decided.name}`;
    throw new UsageError(`${flag} cannot go with --replay: the recording decides that.`);
  }
  if (typed.has(FLAGS.record.name)) throw new UsageError("--record cannot go with --replay.");
  if (typed.get(FLAGS.live.name) === "on") throw new UsageError("--live on cannot go with --replay.");

  const recording = readRecording(path);
  const { title, seed, size, files } = recording;
  if (title !== game.title) throw new BunsenError(`${path} is a replay of "${title}", and this is "${game.title}".`);
  const recorded = [`--seed=${seed}`, `--size=${size.width}x${size.height}`, ...spellFlags(path, recording, game)];
  return {
    commandLine: [...commandLine, ...recorded],
    replay: {
      mode: "play",
      files: new Map(Object.entries(files).map(([name, text]) => [name, Buffer.from(text, "base64")])),
    },
    tool: (app) => playerPlugin(app, path, recording),
  };
}

function spellFlags(path: string, { flags }: Recording, { ownFlags }: Game): string[] {
  const words = Object.entries(flags).map(([name, value]) => {
    if (ownFlags.some((flag) => flag.name === name && flag.positional)) return `${value}`;
    return value === true ? `--${name}` : `--${name}=${value}`;
  });
  try {
    // Against the game's flags alone, so that a file cannot ask for a --screenshot.
    parseFlags(ownFlags, words);
  } catch (error) {
    throw new BunsenError(`${path} was recorded with flags that this game does not take. ${messageOf(error)}`);
  }
  return words;
}
