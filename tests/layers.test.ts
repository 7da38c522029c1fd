import { expect, test } from "bun:test";
import { readFileSync } from "node:fs";
import { dirname, join, relative } from "node:path";
import { projectRoot } from "./support/files.ts";

/** From the bottom up. A folder imports only from the rows before its own. */
const ROWS = [
  ["base"],
  ["vulkan", "platform", "shader", "ecs"],
  ["gpu", "assets"],
  ["scene"],
  ["render", "input"],
  ["ui", "animation", "physics", "audio", "storage"],
  ["app"],
  ["index.ts"],
  ["cli", "testing"],
];

const rowOf = (folder) => ROWS.findIndex((row) => row.includes(folder));
const folderOf = (path) => path.split(/[\\/]/)[1];

/** Every import below a folder, type-only and dynamic ones too. */
function importsUnder(folder) {
  return [...new Bun.Glob(`${folder}/**/*.ts`).scanSync(projectRoot)].flatMap((file) =>
    [...readFileSync(join(projectRoot, file), "utf8").matchAll(/\b(?:from|import\(?) ?"([^"]+)"/g)].map(
      ([, specifier]) => ({
        file,
        specifier,
        target: specifier.startsWith(".")
          ? relative(projectRoot, join(projectRoot, dirname(file), specifier))
          : undefined,
      }),
    ),
  );
}

test("each engine folder imports only from the rows below it", () => {
  const imports = importsUnder("engine").filter(({ target }) => target && target !== "package.json");
  expect(imports.length).toBeGreaterThan(300);
  const upward = imports.filter(({ file, target }) => {
    const [from, to] = [folderOf(file), folderOf(target)];
    return from !== to && !(target.startsWith("engine") && rowOf(to) >= 0 && rowOf(to) < rowOf(from));
  });
  expect(upward).toEqual([]);
});

test("the engine reaches past the index of a tier only for the few internals listed here", () => {
  const reached = importsUnder("engine").flatMap(({ file, target }) => {
    const [from, to] = [folderOf(file), target && folderOf(target)];
    // The commands describe and pack the engine itself, so its insides are their subject.
    const inside = ["gpu", "vulkan"].includes(to) && from !== to && from !== "cli" && !target.endsWith("index.ts");
    return inside ? `${from}: ${relative("engine", target).replaceAll("\\", "/")}` : [];
  });
  expect([...new Set(reached)].sort()).toEqual([
    "app: vulkan/errors.ts",
    "gpu: vulkan/generated/features.ts",
    "gpu: vulkan/handle.ts",
    "render: gpu/commands/pass-timer.ts",
    "render: gpu/commands/render-pass.ts",
    "render: gpu/context/requirements.ts",
    "render: gpu/pipelines/program.ts",
    "testing: gpu/context/instance.ts",
  ]);
});

test("no module of the engine or the game needs itself in order to load", () => {
  const transpiler = new Bun.Transpiler({ loader: "ts" });
  const cleared = new Set();
  const visit = (file, importers) => {
    if (importers.includes(file)) throw new Error([...importers, file].join(" imports "));
    if (cleared.has(file)) return;
    const source = readFileSync(join(projectRoot, file), "utf8").replace(/^#!.*/, "");
    for (const { kind, path } of transpiler.scanImports(source))
      if (kind === "import-statement" && /^\..*\.ts$/.test(path))
        visit(join(dirname(file), path), [...importers, file]);
    cleared.add(file);
  };
  for (const file of new Bun.Glob("{engine,game}/**/*.ts").scanSync(projectRoot))
    if (!file.endsWith(".d.ts")) visit(file, []);
  expect(cleared.size).toBeGreaterThan(300);
});

test("the renderer touches Vulkan only to recognize a lost device", () => {
  const files = importsUnder("engine/render").flatMap(({ file, target }) =>
    target && folderOf(target) === "vulkan" ? file : [],
  );
  expect(files).toEqual([join("engine/render/canvas.ts")]);
});

test("the game, the examples and the templates use only the package's entry points", () => {
  const { exports } = JSON.parse(readFileSync(join(projectRoot, "package.json"), "utf8"));
  const allowed = [...Object.keys(exports).map((entry) => entry.replace(".", "bunsen")), "gl-matrix", "bitecs"];
  for (const folder of ["game", "examples", "templates"]) {
    const imports = importsUnder(folder);
    expect(imports.length).toBeGreaterThan(0);
    const outside = imports.filter(({ specifier, target }) =>
      target ? !target.startsWith(folder) : !allowed.includes(specifier) && !/^(node|bun):/.test(specifier),
    );
    expect(outside).toEqual([]);
  }
});

test("the game's tests use only bunsen, bunsen/testing and the game's own modules", () => {
  const allowed = ["bunsen", "bunsen/testing", "bun:test", "gl-matrix"];
  const imports = importsUnder("tests/game");
  expect(imports.map(({ specifier }) => specifier)).toContain("bunsen/testing");
  const outside = imports.filter(({ specifier, target }) =>
    target ? !/^(tests[\\/])?game[\\/]/.test(target) : !allowed.includes(specifier),
  );
  expect(outside).toEqual([]);
});

test("the engine depends on no test runner", () => {
  expect(importsUnder("engine").filter(({ specifier }) => specifier === "bun:test")).toEqual([]);
});
