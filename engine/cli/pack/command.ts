import { existsSync, realpathSync } from "node:fs";
import { join, resolve } from "node:path";
import { BunsenError, fileErrorCause } from "../../base/errors.ts";
import { defineFlag, describeFlags, flagValues, parseFlags } from "../../base/flags.ts";
import { consoleLog } from "../../base/log.ts";
import { currentSystem } from "../../base/native-library.ts";
import { writeAtomically } from "../../base/write-file.ts";
import { PACKED_SHADER_FOLDERS } from "../../shader/packed-shaders.ts";
import { buildExecutable } from "./executable.ts";
import { copyFiles, filesUnder } from "./files.ts";
import { describeGame, ENGINE_FOLDER, ENTRY } from "./game.ts";
import { executableName, LAYOUT } from "./layout.ts";
import { writeLicenses } from "./licenses.ts";
import { OutputFolder } from "./output-folder.ts";
import { describeNeeds, playerReadme } from "./readme.ts";
import { compileShaders, shaderSources } from "./shaders.ts";

const OUT = defineFlag("out", { value: "DIR", help: "the folder to make; by default dist", parse: flagValues.path() });
const HELP = defineFlag("help", { help: "show this" });
const FLAGS = [OUT, HELP];

/** Builds the project in the working folder into a folder to ship. */
export async function pack(words: string[]): Promise<void> {
  const values = parseFlags(FLAGS, words);
  if (values.has(HELP.name)) {
    const about = `Builds ${ENTRY}, with its assets and shaders, into a folder to ship.`;
    return consoleLog.info(`Usage: pack [--out DIR]\n\n${about}\n\n${describeFlags(FLAGS)}`);
  }
  const project = realpathSync(".");
  if (!existsSync(join(project, ENTRY))) {
    throw new BunsenError(`There is no ${ENTRY} in ${project}. Run pack in the folder of a game.`);
  }
  const engine = engineOf(project);
  // The shaders and the worker must be those of the engine that the game imports.
  if (engine !== ENGINE_FOLDER) {
    const command = [process.execPath, join(engine, "engine/cli/main.ts"), "pack", ...words];
    process.exitCode = await Bun.spawn(command, { stdio: ["inherit", "inherit", "inherit"] }).exited;
    return;
  }
  const out = (values.get(OUT.name) as string | undefined) ?? resolve("dist");
  try {
    await packProject(project, out);
  } catch (error) {
    const { syscall, path } = error as NodeJS.ErrnoException;
    if (!syscall) throw error;
    throw new BunsenError(`Cannot pack into ${out}: ${path ?? syscall}: ${fileErrorCause(error)}.`, { cause: error });
  }
}

async function packProject(project: string, out: string): Promise<void> {
  const game = await describeGame(project);
  const system = currentSystem();
  const name = executableName(game.title, system);
  using output = new OutputFolder(out, game);
  const { staging } = output;

  const assets = filesUnder(join(game.root, "assets")).filter(
    (file) => !(game.isSample && file.startsWith("examples/")),
  );
  const shaders = await compileShaders(game, join(staging, PACKED_SHADER_FOLDERS.game));
  const bundled = await buildExecutable(project, join(staging, name), shaderSources(game));
  copyFiles(assets, join(game.root, "assets"), join(staging, LAYOUT.assets));
  writeLicenses(project, bundled, join(staging, LAYOUT.licenses));
  writeAtomically(join(staging, LAYOUT.readme), playerReadme(game, name, system));
  const kept = output.moveIntoPlace();

  consoleLog.info(`Packed ${game.title}, with ${assets.length} assets and ${shaders} shaders: ${join(out, name)}`);
  if (kept.length > 0) consoleLog.info(`Kept from before: ${kept.join(", ")}`);
  consoleLog.info(`\n${describeNeeds(game.plugins, system)}`);
}

function engineOf(project: string): string {
  try {
    return realpathSync(join(Bun.resolveSync("bunsen", join(project, "game")), "../.."));
  } catch (error) {
    throw new BunsenError(`The package bunsen is not installed in ${project}. Run \`bun install\`.`, { cause: error });
  }
}
