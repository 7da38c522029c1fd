// Installs the package as users do, outside the checkout and with no Node. The registry must be reachable.
import { beforeAll, describe, expect, test } from "bun:test";
import { cpSync, existsSync, readdirSync, readFileSync, renameSync, rmSync, statSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { showsArena } from "../end-to-end/game-pictures.ts";
import { environmentWithoutDisplay, startDisplay } from "../support/display.ts";
import { folderWith, projectRoot } from "../support/files.ts";
import { findPixels, readPng } from "../support/pixels.ts";
import { runProgram, startProgram } from "../support/processes.ts";
import { until } from "../support/until.ts";

const PATH = folderWith();
symlinkSync(process.execPath, join(PATH, "bun"));
for (const tool of ["git", "sh"]) symlinkSync(Bun.which(tool), join(PATH, tool));
// `bun run` leaves word of the Node that it found, and Bun would then not stand in for it.
const env = { ...environmentWithoutDisplay(), PATH, NODE: undefined, npm_node_execpath: undefined };

const PICTURE = ["--headless", "--validate", "--size=320x180", "--quality=low", "--screenshot=a.png"];

/** Runs Bun in a folder, and gives what it printed. */
async function bun(cwd, command, ...words) {
  const { code, stdout, output } = await runProgram(command, words, { cwd, env });
  if (code !== 0) throw new Error(`bun ${command} ${words.join(" ")} ended with ${code}:\n${output}`);
  return stdout;
}

const digestsOf = (folder) =>
  Object.fromEntries(
    readdirSync(folder, { recursive: true }).map((name) => {
      const path = join(folder, name);
      return [name, statSync(path).isFile() ? Bun.hash(readFileSync(path)) : "folder"];
    }),
  );

async function tarballUrl() {
  const path = join(folderWith(), "bunsen.tgz");
  await bun(projectRoot, "pm", "pack", "--filename", path);
  return path;
}

/** A repository of the working files, so that what is not committed yet is tested too. */
async function gitUrl() {
  const folder = folderWith();
  for (const name of readdirSync(projectRoot))
    if (![".git", ".cache", "node_modules", "dist"].includes(name))
      cpSync(join(projectRoot, name), join(folder, name), {
        recursive: true,
        filter: (path) => !path.endsWith("node_modules"),
      });
  const identity = ["-c", "user.name=Test", "-c", "user.email=test@example.com", "-c", "commit.gpgsign=false"];
  await Bun.$`git init -q && git add -A && git ${identity} commit -qm Test`.cwd(folder).quiet();
  return `git+${pathToFileURL(folder)}`;
}

/** Makes a project with an installed package, which must not change. Then deletes that, and moves the project. */
async function orphanedProject(user, template) {
  const installed = join(user, "node_modules/bunsen");
  const before = digestsOf(installed);
  const name = `Zoë's "${template}" game`;
  await bun(user, "run", "bunsen", "new", name, "--template", template);
  expect(digestsOf(installed)).toEqual(before);
  const project = join(folderWith(), name);
  renameSync(join(user, name), project);
  rmSync(user, { recursive: true });
  expect(readFileSync(join(project, "bun.lock"), "utf8")).not.toContain(user);
  return project;
}

describe.each([
  ["a tarball", tarballUrl, "2d"],
  ["a git URL", gitUrl, "last-light"],
])("installed from %s", (_, makeUrl, template) => {
  const user = folderWith();
  const installed = join(user, "node_modules/bunsen");
  let untouched = {};

  beforeAll(async () => {
    const { typescript, "@types/bun": types } = (await import("../../package.json")).devDependencies;
    await Bun.write(join(user, "package.json"), "{}");
    await bun(user, "add", await makeUrl(), `typescript@${typescript}`, `@types/bun@${types}`);
    untouched = digestsOf(installed);
  }, 180_000);

  test("all four entry points import, and have types under the tsconfig of bun init", async () => {
    await bun(user, "init", "--yes");
    await Bun.write(
      join(user, "index.ts"),
      `import { srgb } from "bunsen";
      import { createGpu } from "bunsen/gpu";
      import { startGame } from "bunsen/testing";
      import { loadVulkan } from "bunsen/vulkan";
      console.log([srgb, createGpu, startGame, loadVulkan].map((each) => typeof each).join());
      // @ts-expect-error
      export const wrong: [0, 0, 0, 0] = [srgb, createGpu, startGame, loadVulkan];
      type IsAny<Type> = 0 extends 1 & Type ? true : false;
      export const isAny: IsAny<typeof srgb | typeof createGpu | typeof startGame | typeof loadVulkan> = false;`,
    );
    expect(await bun(user, "index.ts")).toBe("function,function,function,function\n");
    await bun(user, "x", "tsc");
  });

  test("bunsen game plays the sample, and writes nothing in the package", async () => {
    await bun(user, "run", "bunsen", "game", "--autoplay", "--frames=30", ...PICTURE);
    expect(showsArena(await readPng(join(user, "a.png")))).toBe(true);
    expect(digestsOf(installed)).toEqual(untouched);
  });

  if (makeUrl === tarballUrl) {
    test("it holds no benchmarks or tools, and only the tests that new copies", () => {
      const paths = Object.keys(untouched);
      expect(paths.filter((path) => /^(bench|tools|\.c|tests)/.test(path))).toEqual([]);
      expect(paths.filter((path) => /^(?!templates).*\.test\.ts$/.test(path))).toEqual([]);
    });

    test("F12 writes to the working folder", async () => {
      await using display = await startDisplay();
      const words = ["bunsen", "game", "--size=160x90", "--validate"];
      using game = startProgram("run", words, { cwd: user, env: { ...display.env, PATH } });
      await display.findWindow("Last Light");
      await display.xdotool("key", "F12");
      await until("a screenshot", () => game.stdout.includes("Screenshot"));
      game.child.kill("SIGINT");
      expect(await game.exited).toBe(0);
      expect(existsSync(join(user, "screenshots/0001.png"))).toBe(true);
      expect(digestsOf(installed)).toEqual(untouched);
    });
  }

  test(`it makes a ${template} project that outlives it, has sound types, passes its tests and draws`, async () => {
    const project = await orphanedProject(user, template);
    rmSync(join(project, "node_modules"), { recursive: true });
    await bun(project, "install", "--frozen-lockfile");
    expect(existsSync(join(project, "node_modules/bunsen/bench"))).toBe(false);
    await bun(project, "x", "tsc");
    await bun(project, "run", "test");
    await bun(project, "run", "game", "--frames=2", ...PICTURE);
    if (template === "last-light") return expect(showsArena(await readPng(join(project, "a.png")))).toBe(true);
    const fox = findPixels(await readPng(join(project, "a.png")), (r, g, b) => r > 230 && g > 110 && g < 160 && b < 80);
    expect(Math.hypot(fox.x - 160, fox.y - 90)).toBeLessThan(8);
  });
});

test("./run new makes the 3d project where it was typed, and the commands that it prints work", async () => {
  const cwd = folderWith();
  const name = "it's $HOME & é";
  const command = [join(projectRoot, "run"), "new", name];
  const made = Bun.spawnSync(command, { cwd, env: environmentWithoutDisplay() });
  expect(made.exitCode).toBe(0);
  const lines = String(made.stdout).match(/^ {2}(export|cd|bun run test) .*$/gm);
  expect(Bun.spawnSync(["sh", "-ec", lines.join("\n")], { cwd, env }).stderr.toString()).toContain("1 pass");
  await bun(join(cwd, name), "x", "tsc");
});
