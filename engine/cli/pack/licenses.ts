import { existsSync, readdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { writeAtomically } from "../../base/write-file.ts";
import { copyFiles } from "./files.ts";
import { ENGINE_FOLDER } from "./game.ts";

/** Texts for what comes without its own. */
const NOTICES = join(import.meta.dir, "notices");

/** For each package, the notices of what is compiled into it. */
const CONTENTS: Readonly<Record<string, readonly string[]>> = {
  "@napi-rs/canvas": ["skia.txt"],
  "@napi-rs/image": ["image-codecs.txt"],
  "@webgpu/glslang": ["glslang.txt"],
};

interface Manifest {
  name?: string;
  version?: string;
  license?: unknown;
  repository?: string | { url?: string };
}

/** A CycloneDX bill of materials, which an add-on may bring. */
interface Materials {
  components?: {
    name: string;
    version?: string;
    licenses?: { expression?: string; license?: { id?: string; name?: string } }[];
  }[];
}

/** Writes a folder for the game, the engine, Bun and each package that `bundled` has a file of, and an index. */
export function writeLicenses(project: string, bundled: readonly string[], destination: string): void {
  copyFiles(licenseFiles(project), project, join(destination, licenseFiles(project).length > 0 ? "game" : ""));
  copyFiles(licenseFiles(ENGINE_FOLDER), ENGINE_FOLDER, join(destination, "bunsen"));
  copyFiles(["bun.md", "LGPL-2.txt", "LGPL-2.1.txt"], NOTICES, join(destination, "bun"));
  copyFiles(["Apache-2.0.txt", "MPL-2.0.txt"], NOTICES, destination);
  const index = [
    "bunsen, the game's engine: MIT",
    `Bun ${Bun.version}: MIT, with JavaScriptCore under the LGPL, https://github.com/oven-sh/bun`,
  ];
  const packages = new Set(
    bundled.flatMap((path) => /^.*[\\/]node_modules[\\/](@[^\\/]+[\\/])?[^\\/]+/.exec(path)?.[0] ?? []),
  );
  for (const folder of [...packages].sort()) {
    if (folder === ENGINE_FOLDER || !existsSync(join(folder, "package.json"))) continue;
    const { name = "unnamed", version = "", license, repository } = readJson<Manifest>(join(folder, "package.json"));
    const own = join(destination, "packages", `${name}@${version}`.replace(/[^\w.@-]/g, "+"));
    const files = licenseFiles(folder);
    if (files.length > 0) copyFiles(files, folder, own);
    if (Object.hasOwn(CONTENTS, name)) copyFiles(CONTENTS[name], NOTICES, own);
    const materials = join(folder, "sbom.cdx.json");
    if (existsSync(materials)) writeAtomically(join(own, "contents.txt"), listMaterials(readJson(materials)));
    const terms = typeof license === "string" ? license : "its package.json names no licence";
    const source = typeof repository === "string" ? repository : repository?.url;
    index.push(`${name} ${version}: ${terms}${source ? `, ${source}` : ""}`);
  }
  const heading = "The game contains this software. The folders here hold the licences and notices that came with it.";
  writeAtomically(join(destination, "README.txt"), `${heading}\n\n${index.join("\n")}\n`);
}

function licenseFiles(folder: string): string[] {
  return readdirSync(folder).filter(
    (name) => /^(licen[cs]e|copying|notice|ofl)/i.test(name) && statSync(join(folder, name)).isFile(),
  );
}

function listMaterials({ components = [] }: Materials): string {
  const lines = components.map(({ name, version = "", licenses = [] }) => {
    const terms = licenses.map(({ expression, license }) => expression ?? license?.id ?? license?.name).join(", ");
    return `${name} ${version}${terms ? `: ${terms}` : ""}\n`;
  });
  return lines.join("");
}

function readJson<Value>(path: string): Value {
  return JSON.parse(readFileSync(path, "utf8"));
}
