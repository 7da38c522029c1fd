#!/usr/bin/env bun
import { describeError, UsageError } from "../base/errors.ts";
import { consoleLog } from "../base/log.ts";

/** Each is loaded only when it is asked for. */
const COMMANDS: Record<string, () => Promise<(words: string[]) => unknown>> = {
  new: async () => (await import("./new/command.ts")).newProject,
  pack: async () => (await import("./pack/command.ts")).pack,
  view: async () => (await import("./view.ts")).view,
  doctor: async () => (await import("./doctor.ts")).doctor,
  example: async () => (await import("./example.ts")).example,
};

const [name = "", ...words] = process.argv.slice(2);
try {
  if (!Object.hasOwn(COMMANDS, name)) throw new UsageError(`Give a command: ${Object.keys(COMMANDS).join(", ")}.`);
  await (await COMMANDS[name]())(words);
} catch (error) {
  consoleLog.error(describeError(error));
  process.exitCode = error instanceof UsageError ? 2 : 1;
}
