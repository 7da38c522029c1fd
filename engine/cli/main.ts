#!/usr/bin/env bun
import { describeError, UsageError } from "../base/errors.ts";
import { consoleLog } from "../base/log.ts";
import { readManifest, runScript } from "./package.ts";

interface Command {
  readonly arguments?: string;
  readonly help: string;
  /** Loads its code only now, so that one command does not pay for another. */
  readonly run: (words: string[]) => Promise<unknown>;
}

const COMMANDS: Record<string, Command> = {
  new: {
    arguments: "DIR",
    help: "start a game in a new folder",
    run: async (words) => (await import("./new/command.ts")).newProject(words),
  },
  pack: {
    arguments: "[--out DIR]",
    help: "build the game in the working folder into a folder to ship",
    run: async (words) => (await import("./pack/command.ts")).pack(words),
  },
  game: {
    help: "play Last Light, the sample game",
    run: (words) => runScript("game/main.ts", words),
  },
  example: {
    arguments: "[NAME]",
    help: "run an example, or list them",
    run: async (words) => (await import("./example.ts")).example(words),
  },
  view: {
    arguments: "FILE",
    help: "show a glTF, GLB or OBJ model",
    run: async (words) => (await import("./view.ts")).view(words),
  },
  doctor: {
    help: "show this machine's libraries and GPUs, and what to install",
    run: async (words) => (await import("./doctor.ts")).doctor(words),
  },
};

function usage(): string {
  const lines = Object.entries(COMMANDS).map(
    ([name, command]) => `  ${`${name} ${command.arguments ?? ""}`.padEnd(18)}${command.help}`,
  );
  const hint = "bunsen COMMAND --help lists a command's flags, and bunsen --version gives the version.";
  return `Usage: bunsen COMMAND [ARGUMENTS...]\n\nCommands:\n${lines.join("\n")}\n\n${hint}`;
}

const [name = "--help", ...words] = process.argv.slice(2);
try {
  if (name === "--help" || name === "-h") consoleLog.info(usage());
  else if (name === "--version") consoleLog.info(readManifest().version);
  else if (Object.hasOwn(COMMANDS, name)) await COMMANDS[name].run(words);
  else throw new UsageError(`Unknown command: ${name}\n\n${usage()}`);
} catch (error) {
  consoleLog.error(describeError(error));
  process.exitCode = error instanceof UsageError ? 2 : 1;
}
