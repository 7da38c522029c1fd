import { existsSync } from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import type { BunPlugin } from "bun";
import { DECODER_ENTRY } from "../../assets/decoding/decoder.ts";
import { BunsenError } from "../../base/errors.ts";
import type { PackedSource } from "../../shader/packed-shaders.ts";
import { copyFiles } from "./files.ts";
import { ENTRY } from "./game.ts";
import { LAYOUT } from "./layout.ts";

/** Compiles the game with Bun's runtime, and puts its native add-ons beside it. Returns the files that went in. */
export async function buildExecutable(
  project: string,
  outfile: string,
  shaderSources: Record<string, PackedSource>,
): Promise<string[]> {
  const addOns = new Map<string, string>();
  const { success, logs, metafile } = await Bun.build({
    entrypoints: [join(project, ENTRY), fileURLToPath(DECODER_ENTRY)],
    compile: { outfile, autoloadDotenv: false, autoloadBunfig: false },
    naming: { entry: "[name].[ext]" },
    // What a game imports only on use, such as Rapier, is then parsed only on use.
    splitting: true,
    sourcemap: "none",
    define: { "Bun.isStandaloneExecutable": "true", BUNSEN_SHADER_SOURCES: JSON.stringify(shaderSources) },
    plugins: [addOnsBeside(addOns)],
    metafile: true,
    throw: false,
  });
  if (!success || !metafile) {
    const faults = logs.map(
      ({ position, message }) => `${position ? `${position.file}:${position.line}: ` : ""}${message}`,
    );
    throw new BunsenError(`Cannot build ${join(project, ENTRY)}:\n${faults.join("\n")}`);
  }
  for (const [name, path] of addOns) {
    // On Windows, Skia reads its Unicode tables from a file beside it.
    const files = [name, "icudtl.dat"].filter((file) => existsSync(join(dirname(path), file)));
    copyFiles(files, dirname(path), join(dirname(outfile), LAYOUT.addOns));
  }
  return Object.keys(metafile.inputs).map((path) => resolve(path));
}

/**
 * Leaves add-ons out of the executable, and notes their paths by name. An embedded one would be written to the
 * temporary folder at every start, where it may not be allowed to run and cannot be signed.
 */
function addOnsBeside(addOns: Map<string, string>): BunPlugin {
  return {
    name: "add-ons beside the executable",
    setup(build) {
      build.onLoad({ filter: /\.node$/ }, ({ path }) => {
        const name = basename(path);
        const other = addOns.get(name) ?? path;
        if (other !== path) throw new BunsenError(`Two native add-ons have the same name: ${other} and ${path}.`);
        addOns.set(name, path);
        const contents = `
          const { dirname, join } = require("node:path");
          const folder = dirname(require("node:fs").realpathSync(process.execPath));
          const addOn = { exports: {} };
          process.dlopen(addOn, join(folder, ${JSON.stringify(LAYOUT.addOns)}, ${JSON.stringify(name)}));
          module.exports = addOn.exports;`;
        return { contents, loader: "js" };
      });
    },
  };
}
