import { expect, test } from "bun:test";
import { cpSync, readFileSync, renameSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { bannerShare } from "../inspector/support.ts";
import { startDisplay } from "../support/display.ts";
import { folderWith, projectRoot } from "../support/files.ts";
import { findPixels, readPng } from "../support/pixels.ts";
import { startProgram } from "../support/processes.ts";
import { until } from "../support/until.ts";
import { startWithGamepads } from "../support/virtual-gamepad.ts";
import { findFire, findHeroPips, showsArena } from "./game-pictures.ts";

const environmentFor = (display) => ({ ...display.env, SDL_AUDIODRIVER: "dummy", BUNSEN_DATA: folderWith() });

/** The window's title names the screen. */
const untilMenu = (display, window, name) =>
  until(`the ${name} screen`, async () => (await display.xdotool("getwindowname", window)) === `Last Light (${name})`);

/** Runs the game in `root` in a window, and waits for its first picture. */
async function openGame(display, root) {
  const folder = folderWith();
  const [screenshot, report] = [join(folder, "last.png"), join(folder, "report.json")];
  const flags = ["--validate", "--seed=1", "--size=320x240", "--screenshot", screenshot, "--report", report];
  using cleanup = new DisposableStack();
  const program = cleanup.use(startProgram("game/main.ts", flags, { env: environmentFor(display), cwd: root }));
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
    /** Presses Ctrl-C. */
    interrupt() {
      program.child.kill("SIGINT");
      return this.ended();
    },
    /** Waits for the game to end, and gives the files that it wrote. */
    async ended() {
      expect(await program.exited, program.output).toBe(0);
      const written = await Bun.file(report).json();
      expect(written).toMatchObject({ validationErrors: 0, leakedObjects: 0 });
      return { report: written, screenshot: await readPng(screenshot) };
    },
    [Symbol.dispose]: () => program[Symbol.dispose](),
  };
}

const differ = (one, other) => !Buffer.from(one.pixels).equals(other.pixels);

test("real keys go from the title through play, pause and settings, and quit", async () => {
  await using display = await startDisplay();
  using game = await openGame(display, projectRoot);
  const press = async (key, screen) => {
    await display.xdotool("key", key);
    await untilMenu(display, game.window, screen);
  };
  await press("Return", "playing");
  await display.xdotool("keydown", "d");
  await game.untilScreen("the hero to go right", (picture) => findHeroPips(picture).x > 0.6 * picture.width);
  await display.xdotool("keyup", "d");

  await press("Escape", "pause");
  await press("Return", "playing");
  await press("Escape", "pause");
  await display.xdotool("key", "Down", "Return");
  await untilMenu(display, game.window, "settings");
  await press("Escape", "pause");
  await display.xdotool("key", "Up", "Return");

  const { report, screenshot } = await game.ended();
  expect(report.game).toMatchObject({ outcome: "playing", screen: "pause" });
  expect(report.game.playerPosition[0]).toBeGreaterThan(2);
  expect(screenshot).toMatchObject({ width: 320, height: 240 });
  expect(game.program.stderr).toBe("");
});

test("a gamepad does the same, and unplugging it pauses the game", async () => {
  await using display = await startDisplay();
  const [env, report] = [environmentFor(display), join(folderWith(), "report.json")];
  using game = startWithGamepads("game/main.ts", ["--validate", "--size=320x240", "--report", report], { env });
  const window = await display.findWindow("^Last Light");
  let pad = await game.plugIn();
  const press = async (buttons, screen) => {
    await pad.tap(...buttons);
    await untilMenu(display, window, screen);
  };
  await press(["PadSouth"], "playing");
  await pad.moveStick("left", 1, 0);
  await until("the hero to go right", async () => findHeroPips(await display.capture(window)).x > 0.6 * 320);
  await pad.unplug();
  await untilMenu(display, window, "pause");

  pad = await game.plugIn();
  await press(["PadStart"], "playing");
  await press(["PadStart"], "pause");
  await press(["PadDown", "PadSouth"], "settings");
  await press(["PadLeft", "PadEast"], "pause");
  await pad.tap("PadUp", "PadSouth");

  expect([await game.exited, game.stderr]).toEqual([0, ""]);
  const written = await Bun.file(report).json();
  expect(written).toMatchObject({ validationErrors: 0, leakedObjects: 0, game: { screen: "pause" } });
  expect(written.game.playerPosition[0]).toBeGreaterThan(2);
  expect((await Bun.file(join(env.BUNSEN_DATA, "options.json")).json()).values.music).toBeCloseTo(0.6);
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
  // The rest is the UI, which is drawn afterwards.
  const isOnly = (channel) => (picture) =>
    findPixels(picture, (...rgb) => rgb.every((value, index) => index === channel || value === 0)).share > 0.7 &&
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
    const height = picture.height >> 1;
    const aboveBanner = { ...picture, height, pixels: picture.pixels.subarray(0, picture.width * height * 4) };
    expect(isGreen(aboveBanner)).toBe(true);
  }
  await game.untilScreen("the banner", (next) => bannerShare(next) > 0.05);

  writeFileSync(shader, original);
  await game.untilScreen("the true colours", showsArena);

  const { report } = await game.interrupt();
  expect(report).toMatchObject({ shaderReloads: 3, failedReloads: 1 });
});
