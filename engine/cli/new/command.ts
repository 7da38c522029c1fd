import { cpSync, existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { FLAGS } from "../../app/command-line.ts";
import { BunsenError } from "../../base/errors.ts";
import { defineFlag, flagValues, parseFlags } from "../../base/flags.ts";
import { consoleLog } from "../../base/log.ts";
import { manifest, PACKAGE_FOLDER } from "../package.ts";
import { TEMPLATES } from "./templates.ts";

const DIR = defineFlag("dir", { positional: true, value: "DIR", help: "the folder", parse: flagValues.path() });
const TEMPLATE = defineFlag("template", { value: "NAME", help: "3d", parse: flagValues.oneOf("3d") });

/** Starts a project. */
export function newProject(words: string[]): void {
  const folder = parseFlags([DIR, TEMPLATE, FLAGS.help], words).get("dir") as string;
  if (existsSync(folder) && readdirSync(folder).length > 0) throw new BunsenError(`${folder} is not empty.`);
  mkdirSync(join(folder, "vendor"), { recursive: true });
  const write = (name: string, text: string): void => writeFileSync(join(folder, name), text);
  const bun = (cwd: string, ...rest: string[]): void => {
    const { success, stderr } = Bun.spawnSync([process.execPath, ...rest], { cwd });
    if (!success) throw new BunsenError(stderr.toString());
  };
  for (const [to, from] of Object.entries(TEMPLATES["3d"].copies))
    cpSync(join(PACKAGE_FOLDER, from), join(folder, to), { recursive: true });
  cpSync(join(PACKAGE_FOLDER, "templates/README.md"), join(folder, "README.md"));
  const app = readFileSync(join(folder, "game/app.ts"), "utf8");
  write(
    "game/app.ts",
    app.replace('"My Game"', () => JSON.stringify(basename(folder))),
  );
  const tarball = `vendor/bunsen-${Date.now()}.tgz`;
  bun(PACKAGE_FOLDER, "pm", "pack", "--ignore-scripts", "--filename", join(folder, tarball));
  const project = {
    name: basename(folder)
      .toLowerCase()
      .replace(/[^a-z0-9]+/g, "-"),
    private: true,
    type: "module",
    scripts: { game: "bun game/main.ts", test: "bun test", pack: "bunsen pack" },
    dependencies: { bunsen: `file:${tarball}` },
    devDependencies: { "@types/bun": manifest.devDependencies["@types/bun"] },
  };
  write("package.json", JSON.stringify(project, null, 2));
  write("bunfig.toml", '[test]\nroot = "tests"\n');
  bun(folder, "install");
  consoleLog.info(`Made ${folder}. There, use: bun run game`);
}
