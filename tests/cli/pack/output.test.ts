import { expect, test } from "bun:test";
import { readdirSync, readFileSync, readlinkSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { libraryCandidates } from "../../../engine/base/native-library.ts";
import { filesUnder } from "../../../engine/cli/pack/files.ts";
import { executableName } from "../../../engine/cli/pack/layout.ts";
import { OutputFolder } from "../../../engine/cli/pack/output-folder.ts";
import { describeNeeds } from "../../../engine/cli/pack/readme.ts";
import { SDL2_MIXER } from "../../../engine/platform/mixer-library.ts";
import { SDL2 } from "../../../engine/platform/sdl.ts";
import { VULKAN_LOADER } from "../../../engine/vulkan/entry.ts";
import { folderWith, projectRoot } from "../../support/files.ts";
import { CLI, runProgram } from "../../support/processes.ts";

function packInto(project, out, files, { finish = true } = {}) {
  using output = new OutputFolder(join(project, out), { project, root: project });
  for (const [name, text] of Object.entries(files)) writeFileSync(join(output.staging, name), text);
  return finish && output.moveIntoPlace();
}

test("a pack replaces an earlier one, and keeps what the user added to it", () => {
  const project = folderWith();
  packInto(project, "dist", { "old-name": "1" });
  writeFileSync(join(project, "dist/libSDL2-2.0.so.0.1"), "mine");
  symlinkSync("libSDL2-2.0.so.0.1", join(project, "dist/libSDL2-2.0.so.0"));
  for (const version of ["2", "3"]) expect(packInto(project, "dist", { game: version })).toHaveLength(2);
  expect(filesUnder(join(project, "dist"))).toEqual([
    ".bunsen-pack.json",
    "game",
    "libSDL2-2.0.so.0",
    "libSDL2-2.0.so.0.1",
  ]);
  expect(readlinkSync(join(project, "dist/libSDL2-2.0.so.0"))).toBe("libSDL2-2.0.so.0.1");
  expect(readFileSync(join(project, "dist/game"), "utf8")).toBe("3");
});

test("a pack that fails leaves the earlier one, and nothing else", () => {
  const project = folderWith();
  packInto(project, "dist", { game: "1" });
  packInto(project, "dist", { game: "2" }, { finish: false });
  writeFileSync(join(project, "dist/notes"), "mine");
  expect(() => packInto(project, "dist", { game: "3", notes: "" })).toThrow("its notes is not from a pack");
  expect(readdirSync(project)).toEqual(["dist"]);
  expect(readFileSync(join(project, "dist/game"), "utf8")).toBe("1");
});

test.each([
  ["docs", "is not an earlier pack"],
  ["docs/a.md", "it is a file"],
  [".", "holds the project"],
  ["..", "holds the project"],
  ["assets/out", "lies in"],
  ["link/deep/out", "lies in"],
  ["shaders", "lies in"],
])("--out %s is refused, untouched", (out, cause) => {
  const project = folderWith({ "docs/a.md": "", "assets/a.png": "" });
  symlinkSync("assets", join(project, "link"));
  expect(() => packInto(project, out, {})).toThrow(cause);
  expect(filesUnder(project)).toEqual(["assets/a.png", "docs/a.md", "link/a.png"]);
});

test("another project cannot be packed into the engine's package", () => {
  const project = folderWith();
  symlinkSync(projectRoot, join(project, "bunsen"));
  expect(() => packInto(project, "bunsen/out", {}, { finish: false })).toThrow("it lies in the engine's package");
});

test.each([
  ["nowhere", "a link to nothing"],
  ["..", "a link to a folder that holds it"],
])("an asset that links to %s is refused by name", (target, cause) => {
  const assets = join(folderWith({ "assets/a.png": "" }), "assets");
  symlinkSync(target, join(assets, "link"));
  expect(() => filesUnder(assets)).toThrow(`${join(assets, "link")}: it is ${cause}`);
});

test("outside a project, pack says what it looked for", async () => {
  const run = await runProgram(CLI, ["pack"], { cwd: folderWith() });
  expect(run).toMatchObject({ code: 1, stderr: expect.stringContaining("There is no game/main.ts in") });
});

test.each([
  ["Last Light", "linux", "last-light"],
  ['Zoë\'s "Run": 2/3?', "darwin", "zoë-s-run-2-3"],
  ["Last Light", "win32", "last-light.exe"],
  ["Aux", "win32", "aux-game.exe"],
  ["Assets", "linux", "assets-game"],
  ["../..", "linux", "game"],
])("%s on %s is called %s", (title, system, name) => expect(executableName(title, system)).toBe(name));

test.each([
  [["window", "render"], "linux", ["libvulkan.so.1", "libSDL2-2.0.so.0"]],
  [["window", "sketch", "audio"], "win32", ["vulkan-1.dll", "SDL2.dll", "SDL2_mixer.dll"]],
  [["audio"], "darwin", ["libSDL2-2.0.0.dylib", "libSDL2_mixer-2.0.0.dylib"]],
  [["physics"], "linux", []],
])("a game with %j on %s is said to need only %j", (plugins, system, files) => {
  expect(describeNeeds(plugins, system).match(/(?<=^ {2})\S+(?=:)/gm) ?? []).toEqual(files);
});

test.each([
  ["win32", "C:\\My Games\\a.exe", SDL2, ["C:\\My Games\\SDL2.dll", "SDL2.dll"]],
  ["win32", "C:\\a\\a.exe", SDL2_MIXER, ["C:\\a\\SDL2_mixer.dll", "SDL2_mixer.dll"]],
  ["win32", "C:\\a\\a.exe", VULKAN_LOADER, ["C:\\a\\vulkan-1.dll", "vulkan-1.dll"]],
  ["darwin", "/a/a", VULKAN_LOADER, ["/a/libvulkan.1.dylib", "/a/libMoltenVK.dylib", "libvulkan.1.dylib"]],
  [
    "darwin",
    "/a/a",
    SDL2,
    ["/a/", "", "/opt/homebrew/lib/", "/usr/local/lib/"].map((at) => `${at}libSDL2-2.0.0.dylib`),
  ],
  ["linux", "/a/a", SDL2, ["/a/libSDL2-2.0.so.0", "libSDL2-2.0.so.0"]],
])("on %s, %s looks beside itself first for a library (%#)", (system, executable, library, first) => {
  expect(libraryCandidates(library, system, {}, executable).slice(0, first.length)).toEqual(first);
});
