import { expect, test } from "bun:test";
import { cpSync, readFileSync, renameSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { findFire, findHeroPips, showsArena } from "../game/pictures.ts";
import { startDisplay } from "../support/display.ts";
import { folderWith, projectRoot } from "../support/files.ts";
import { findPixels, readPng } from "../support/pixels.ts";
import { startProgram } from "../support/processes.ts";
import { until } from "../support/until.ts";

/** Runs the game in `root` in a window, and waits for its first picture. */
async function openGame(display, root) {
  const folder = folderWith();
  const [screenshot, report] = [join(folder, "last.png"), join(folder, "report.json")];
  const flags = ["--validate", "--seed=1", "--size=320x240", "--screenshot", screenshot, "--report", report];
  using cleanup = new DisposableStack();
  const program = cleanup.use(startProgram("game/main.ts", flags, { env: display.env, cwd: root }));
  const window = await display.findWindow("^Last Light");
  const untilScreen = (what, matches) =>
    until(what, async () => {
      if (program.child.exitCode !== null) throw new Error(`The game ended early:\n${program.output}`);
      const picture = await display.capture(window);
      return matches(picture) && picture;
    });
  await untilScreen("the first picture", showsArena);
  cleanup.move();
  return {
    program,
    window,
    untilScreen,
    title: () => display.xdotool("getwindowname", window),
    /** Presses Ctrl-C, and gives the files that the game wrote. */
    async interrupt() {
      program.child.kill("SIGINT");
      expect(await program.exited, program.output).toBe(0);
      const written = await Bun.file(report).json();
      expect(written).toMatchObject({ validationErrors: 0, leakedObjects: 0 });
      return { report: written, screenshot: await readPng(screenshot) };
    },
    [Symbol.dispose]: () => program[Symbol.dispose](),
  };
}

const differ = (one, other) => !Buffer.from(one.pixels).equals(other.pixels);

test("real keys start the game and move the player, and Ctrl-C ends it in order", async () => {
  await using display = await startDisplay();
  using game = await openGame(display, projectRoot);
  expect(await game.title()).toBe("Last Light | Press Enter to start");

  await display.xdotool("key", "Return");
  await until("the match", async () => /^Last Light \| Score \d+ \| Wave 1\/5 .* Health/.test(await game.title()));
  await display.xdotool("keydown", "d");
  await game.untilScreen("the hero to go right", (picture) => findHeroPips(picture).x > 0.6 * picture.width);
  await display.xdotool("keyup", "d");

  const { report, screenshot } = await game.interrupt();
  expect(report.game.outcome).not.toBe("title");
  expect(report.game.playerPosition[0]).toBeGreaterThan(2);
  expect(screenshot).toMatchObject({ width: 320, height: 240 });
  expect(game.program.stderr).toBe("");
});

test("100 quick resizes leave it drawing at the final size", async () => {
  await using display = await startDisplay();
  using game = await openGame(display, projectRoot);
  for (let count = 1; count < 100; count++) {
    await display.xdotool("windowsize", game.window, 100 + ((count * 37) % 300), 80 + ((count * 53) % 200));
  }
  const size = { width: 520, height: 310 };
  await display.xdotool("windowsize", game.window, size.width, size.height);

  // The title screen is symmetrical, so a picture of any other size would be off centre.
  const fits = (picture) =>
    picture.width === size.width && showsArena(picture) && Math.abs(findFire(picture).x - size.width / 2) < 12;
  const first = await game.untilScreen("a picture that fills the window", fits);
  await game.untilScreen("the picture to move on", (picture) => fits(picture) && differ(picture, first));

  const { report, screenshot } = await game.interrupt();
  expect(report).toMatchObject(size);
  expect(report.swapchainRebuilds).toBeGreaterThan(0);
  expect(screenshot).toMatchObject(size);
  expect(game.program.stderr).toBe("");
});

test("editing, breaking and mending tonemap.frag shows in the running game", async () => {
  const root = folderWith();
  for (const name of ["game", "assets", "shaders", "engine", "package.json"]) {
    cpSync(join(projectRoot, name), join(root, name), { recursive: true });
  }
  symlinkSync(join(projectRoot, "node_modules"), join(root, "node_modules"));
  const shader = join(root, "shaders/tonemap.frag");
  const original = readFileSync(shader, "utf8");
  const lastLine = "outColor = vec4(color, 1.0);";
  const lineNumber = original.split("\n").findIndex((line) => line.includes(lastLine)) + 1;
  expect(lineNumber).toBeGreaterThan(0);
  const showing = (expression) => original.replace(lastLine, `outColor = vec4(${expression}, 1.0);`);
  const isOnly = (channel) => (picture) =>
    findPixels(picture, (...rgb) => rgb.every((value, index) => index === channel || value === 0)).share === 1 &&
    findPixels(picture, (...rgb) => rgb[channel] > 100).share > 0.05;
  const [isRed, isGreen] = [isOnly(0), isOnly(1)];

  await using display = await startDisplay();
  using game = await openGame(display, root);

  writeFileSync(shader, showing("color.r, 0.0, 0.0"));
  await game.untilScreen("a red picture", isRed);

  writeFileSync(`${shader}.tmp`, showing("0.0, color.g, 0.0"));
  renameSync(`${shader}.tmp`, shader);
  await game.untilScreen("a green picture", isGreen);

  writeFileSync(shader, showing("misspelt"));
  await until("the error", () => game.program.stderr.includes("undeclared identifier"));
  expect(game.program.stderr).toMatch(new RegExp(`tonemap\\.frag:${lineNumber}\\b.*misspelt`));
  let picture = await display.capture(game.window);
  // More pictures than can have been in flight when the error was printed.
  for (let count = 0; count < 5; count++) {
    picture = await game.untilScreen("the picture to move on", (next) => differ(next, picture));
    expect(isGreen(picture)).toBe(true);
  }

  writeFileSync(shader, original);
  await game.untilScreen("the true colours", showsArena);

  const { report } = await game.interrupt();
  expect(report).toMatchObject({ shaderReloads: 3, failedReloads: 1 });
});
