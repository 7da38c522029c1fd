import { expect, test } from "bun:test";
import { cpSync, mkdirSync, symlinkSync } from "node:fs";
import { dirname, join } from "node:path";
import { temporaryFolder } from "bunsen/testing";
import { projectRoot } from "../support/files.ts";

const BASE = { target: "esnext", module: "preserve", strict: true, noEmit: true, skipLibCheck: false, types: [] };

/** Runs tsc in a project that has a copy of the package, and of its dependencies only `packages`. */
function check(files, compilerOptions, { packages, folders = [] }) {
  const tsconfig = { compilerOptions: { ...BASE, ...compilerOptions } };
  using project = temporaryFolder({
    ...files,
    "package.json": '{ "type": "module" }',
    "tsconfig.json": JSON.stringify(tsconfig),
  });
  const copy = (path, to) => cpSync(join(projectRoot, path), join(project.path, to, path), { recursive: true });
  for (const path of ["package.json", "types", "engine"]) copy(path, "node_modules/bunsen");
  for (const folder of folders) copy(folder, ".");
  for (const name of packages) {
    const link = join(project.path, "node_modules", name);
    mkdirSync(dirname(link), { recursive: true });
    symlinkSync(join(projectRoot, "node_modules", name), link, "junction");
  }
  const tsc = Bun.spawnSync([process.execPath, join(projectRoot, "node_modules/typescript/bin/tsc")], {
    cwd: project.path,
  });
  return { output: `${tsc.stdout}${tsc.stderr}`, code: tsc.exitCode };
}

test("the types pass under the strictest options with no dev dependency, and show no internals", () => {
  const main = `
    import { Assets, Camera, World } from "bunsen";
    import { createGpu } from "bunsen/gpu";
    import { startGame } from "bunsen/testing";
    import * as vk from "bunsen/vulkan";
    const world = new World();
    export const fov: number = world.get(world.spawn(Camera({ fov: 50 })), Camera).fov;
    export const assets: Assets = world.resource(Assets);
    export const device: vk.Device = (await createGpu()).device;
    export const format: vk.Format = vk.Format.R8_UNORM;
    // @ts-expect-error
    Camera({ fvo: 50 });
    // @ts-expect-error
    world.events;
    // @ts-expect-error
    new Assets();
    // @ts-expect-error
    device.createBuffer({ size: "large" });
    // @ts-expect-error
    startGame();
  `;
  const strictest = {
    noUncheckedIndexedAccess: true,
    exactOptionalPropertyTypes: true,
    noPropertyAccessFromIndexSignature: true,
    noUnusedLocals: true,
    noUnusedParameters: true,
    verbatimModuleSyntax: true,
    erasableSyntaxOnly: true,
  };
  expect(check({ "main.ts": main }, strictest, { packages: ["gl-matrix"] })).toEqual({ output: "", code: 0 });
}, 60_000);

test("the sample game and the examples need nothing but the public types", () => {
  const options = { lib: ["esnext"], types: ["bun"], allowImportingTsExtensions: true, skipLibCheck: true };
  const result = check({}, options, { packages: ["gl-matrix", "bitecs", "@types/bun"], folders: ["game", "examples"] });
  expect(result).toEqual({ output: "", code: 0 });
}, 60_000);
