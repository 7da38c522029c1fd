import { readdirSync, readFileSync, statSync } from "node:fs";
import { join, posix } from "node:path";
import { PACKAGE_FOLDER, readManifest } from "../package.ts";
import { escapeMarkdown, packageNameOf } from "./names.ts";
import type { Template } from "./templates.ts";

// These two are not in templates/, because packers leave files of their names out of a package.
const BUNFIG = `[install]
exact = true

[test]
root = "tests"
`;
const GITIGNORE = `node_modules/
dist/
screenshots/
*.actual.png
*.diff.png
`;

const COMPILER_OPTIONS = {
  target: "esnext",
  module: "preserve",
  moduleResolution: "bundler",
  lib: ["esnext"],
  types: ["bun"],
  strict: true,
  verbatimModuleSyntax: true,
  allowImportingTsExtensions: true,
  skipLibCheck: true,
  noEmit: true,
};

/** What editors, file managers and failed tests leave in a checkout. */
const LITTER = /^\.|~$|\.(actual|diff)\.png$/;

const json = (value: unknown): string => `${JSON.stringify(value, null, 2)}\n`;
const read = (path: string): Buffer => readFileSync(join(PACKAGE_FOLDER, path));

/** Every file of a new project, by its path there. `engine` is a tarball of this package. */
export function projectFiles(template: Template, title: string, engine: Uint8Array): Map<string, Uint8Array | string> {
  const files = new Map<string, Uint8Array | string>();
  const copy = (from: string, to: string): void => {
    if (from === template.except) return;
    if (!statSync(join(PACKAGE_FOLDER, from)).isDirectory()) files.set(to, read(from));
    else
      for (const name of readdirSync(join(PACKAGE_FOLDER, from)))
        if (!LITTER.test(name)) copy(posix.join(from, name), posix.join(to, name));
  };
  for (const [to, from] of Object.entries(template.copies)) copy(from, to);

  const { version, dependencies, devDependencies } = readManifest();
  // The digest tells apart two checkouts of one version, for the user and for Bun's cache.
  const tarball = `vendor/bunsen-${version}-${Bun.SHA256.hash(engine, "hex").slice(0, 8)}.tgz`;
  const manifest = {
    name: packageNameOf(title),
    version: "0.1.0",
    private: true,
    type: "module",
    // A whole match, or a first run that compiles shaders, takes more than Bun's 5 seconds.
    scripts: { game: "bun game/main.ts", test: "bun test --timeout 120000", pack: "bunsen pack" },
    dependencies: { bunsen: `file:${tarball}`, "gl-matrix": dependencies["gl-matrix"] },
    devDependencies: { "@types/bun": devDependencies["@types/bun"], typescript: devDependencies.typescript },
  };
  // A replacement that is a function keeps a "$" in the title from being read as a pattern.
  const app = String(files.get("game/app.ts")).replace(
    `title: "${template.title}"`,
    () => `title: ${JSON.stringify(title)}`,
  );
  const readme = String(read("templates/README.md")).replace("My Game", () => escapeMarkdown(title));
  return files
    .set("game/app.ts", app)
    .set("README.md", readme)
    .set("package.json", json(manifest))
    .set("tsconfig.json", json({ compilerOptions: COMPILER_OPTIONS, include: ["game", "tests"] }))
    .set("bunfig.toml", BUNFIG)
    .set(".gitignore", GITIGNORE)
    .set(tarball, engine);
}
