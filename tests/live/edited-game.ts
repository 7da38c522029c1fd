import { readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { folderWith, projectRoot } from "../support/files.ts";
import { startProgram } from "../support/processes.ts";
import { until } from "../support/until.ts";

/** A project with these files, which has the engine as a dependency. */
export function projectWith(files) {
  const folder = folderWith({ "package.json": '{ "type": "module" }', "node_modules/.keep": "", ...files });
  symlinkSync(projectRoot, join(folder, "node_modules/bunsen"));
  for (const name of ["bitecs", "gl-matrix"])
    symlinkSync(join(projectRoot, "node_modules", name), join(folder, "node_modules", name));
  return folder;
}

/** Runs a project's script, to be edited meanwhile. `state` is the last thing that it sent with `process.send`. */
export async function startEditedGame(folder, script, words, options = {}) {
  const ipc = (state) => Object.assign(game, { state });
  const game = startProgram(join(folder, script), words, { cwd: folder, ipc, ...options });
  const waitFor = (what, condition) =>
    until(what, () => {
      if (game.child.exitCode !== null) throw new Error(`The game ended while waiting for ${what}:\n${game.output}`);
      return condition();
    }).catch((error) => {
      throw new Error(`${error.message}\n${JSON.stringify(game.state)}\n${game.output.slice(-2000)}`);
    });
  const read = (name) => readFileSync(join(folder, name), "utf8");
  Object.assign(game, {
    read,
    /** Waits for a state that has been sent from now on, and satisfies the condition. */
    async sees(condition = () => true) {
      const stale = game.state;
      await waitFor(`${condition}`, () => game.state !== stale && condition(game.state));
      return game.state;
    },
    /** Saves a file, and returns what the game prints up to and including the expected text. */
    async save(name, contents, expected = /Reloaded .*\n/) {
      const from = game.output.length;
      writeFileSync(join(folder, name), contents);
      await waitFor(`${expected}`, () => game.output.slice(from).match(expected));
      return game.output.slice(from);
    },
    edit(name, old, replacement, expected) {
      if (!read(name).includes(old)) throw new Error(`${name} has no ${old}`);
      return game.save(name, read(name).replace(old, replacement), expected);
    },
    async stop() {
      game.child.kill("SIGINT");
      return game.exited;
    },
  });
  await game.sees();
  return game;
}
