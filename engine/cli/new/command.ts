import { basename, dirname, join, relative, resolve, sep } from "node:path";
import { FLAGS } from "../../app/command-line.ts";
import { BunsenError } from "../../base/errors.ts";
import { defineFlag, describeFlags, flagValues, parseFlags } from "../../base/flags.ts";
import { consoleLog } from "../../base/log.ts";
import { PACKAGE_FOLDER } from "../package.ts";
import { engineTarball } from "./engine-tarball.ts";
import { quoteForShell, titleOf } from "./names.ts";
import { projectFiles } from "./project-files.ts";
import { requireVacant, writeProject } from "./project-folder.ts";
import { TEMPLATES, type TemplateName } from "./templates.ts";

const TEMPLATE_NAMES = Object.keys(TEMPLATES);

const NEW_FLAGS = [
  defineFlag("folder", {
    positional: true,
    value: "DIR",
    help: "a new or empty folder; its name is the game's title",
    parse: parseFolder,
  }),
  defineFlag("template", {
    value: TEMPLATE_NAMES.join("|"),
    help: "3d by default; last-light is the whole sample game",
    parse: flagValues.oneOf(...TEMPLATE_NAMES),
  }),
  FLAGS.help,
];

function parseFolder(text: string): string {
  if (text === "") throw new Error("the name of a folder");
  return flagValues.path()(text);
}

/** Makes a project with its own copy of the engine, installs its packages, and says what to type next. */
export function newProject(words: string[]): void {
  const flags = parseFlags(NEW_FLAGS, words);
  if (flags.has("help")) {
    consoleLog.info(`Starts a game, with its own copy of the engine.\n\n${describeFlags(NEW_FLAGS)}`);
    return;
  }
  const folder = flags.get("folder") as string;
  const template = (flags.get("template") ?? "3d") as TemplateName;
  requireVacant(folder);
  writeProject(folder, projectFiles(TEMPLATES[template], titleOf(basename(folder)), engineTarball()));

  consoleLog.info(`Made ${folder} from the ${template} template. Installing its packages...`);
  const install = Bun.spawnSync([process.execPath, "install"], { cwd: folder });
  if (!install.success) {
    const advice = "The project is whole, but its packages are not installed. To finish, run:";
    throw new BunsenError(`${String(install.stderr).trim()}\n\n${advice}\n${commandsIn(folder, ["bun install"])}`);
  }
  const next = [
    "bun run game    # play; save a file, and see the change",
    "bun run test    # run its play tests",
    "bun run pack    # build a folder to ship",
  ];
  consoleLog.info(`\nNext:\n${commandsIn(folder, next)}`);
}

/** The commands as lines to paste, after those that find Bun and enter the folder. */
function commandsIn(folder: string, commands: string[]): string {
  const lines: string[] = [];
  const bunFolder = dirname(process.execPath);
  // ./run puts its own Bun on PATH only for what it starts.
  if (bunFolder.startsWith(join(PACKAGE_FOLDER, ".cache") + sep) || !Bun.which("bun"))
    lines.push(
      process.platform === "win32"
        ? `$env:PATH = ${quoteForShell(`${bunFolder};`)} + $env:PATH`
        : `export PATH=${quoteForShell(bunFolder)}:"$PATH"`,
    );
  const path = relative(resolve(process.env.BUNSEN_CWD ?? "."), folder);
  if (path !== "") lines.push(`cd ${quoteForShell(/^(-|\.\.)/.test(path) ? folder : path)}`);
  return [...lines, ...commands].map((line) => `  ${line}`).join("\n");
}
