import { expect, test } from "bun:test";
import { cpSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { readRecording } from "../../engine/app/replay/replay-file.ts";
import { createLastLight } from "../../game/app.ts";
import { environmentWithoutDisplay, startDisplay } from "../support/display.ts";
import { folderWith, projectRoot } from "../support/files.ts";
import { recordingLog } from "../support/log.ts";
import { runProgram, startProgram } from "../support/processes.ts";
import { until } from "../support/until.ts";

const folder = folderWith();
const recording = join(folder, "bug.replay");
const reportOf = (name) => Bun.file(join(folder, name)).json();
const environment = (base, data = folderWith()) => ({ ...base, SDL_AUDIODRIVER: "dummy", BUNSEN_DATA: data });

/** A project with the engine's package and the given files. */
function projectWith(files) {
  const root = folderWith(files);
  cpSync(join(projectRoot, "package.json"), join(root, "package.json"));
  for (const name of ["engine", "node_modules", "assets", "shaders"])
    symlinkSync(join(projectRoot, name), join(root, name));
  return root;
}

test("a match played in a window with keys and mouse replays headless to the same hash", async () => {
  await using display = await startDisplay();
  const values = { shake: false, bindings: { moveLeft: ["KeyQ"] } };
  const data = folderWith({ "options.json": JSON.stringify({ format: "bunsen-settings", version: 1, values }) });
  const flags = ["--validate", "--size=320x240", "--record", recording, "--report", join(folder, "played")];
  using program = startProgram("game/main.ts", flags, { env: environment(display.env, data) });
  const window = await display.findWindow("^Last Light");
  const titled = async (name) => (await display.xdotool("getwindowname", window)) === `Last Light (${name})`;
  const pressUntil = (key, name) =>
    until(`the ${name} screen`, async () => {
      if (await titled(name)) return true;
      await display.xdotool("key", key, "sleep", 1);
    });
  await pressUntil("Return", "playing");
  await display.xdotool("mousemove", "--window", window, 250, 60, "mousedown", 1, "keydown", "q", "sleep", 1);
  await display.xdotool("windowsize", window, 400, 200, "key", "Shift_L", "sleep", 1, "keyup", "q");
  await display.xdotool("mousemove", "--window", window, 30, 150, "sleep", 1, "mouseup", 1);
  await pressUntil("Escape", "pause");
  program.child.kill("SIGINT");
  expect(await program.exited, program.output).toBe(0);

  const played = await reportOf("played");
  const { frames } = readRecording(recording);
  expect(played.game.playerPosition[0]).toBeLessThan(-1);
  expect(new Set(frames.map(({ seconds }) => seconds)).size).toBeGreaterThan(frames.length / 2);
  expect(frames.flatMap(({ size }) => size ?? [])).toContainEqual({ width: 400, height: 200 });

  const untouched = folderWith();
  const replayed = await runProgram(
    "game/main.ts",
    ["--headless", "--validate", "--replay", recording, "--report", join(folder, "replayed")],
    { env: environment(environmentWithoutDisplay(), untouched) },
  );
  expect([replayed.code, replayed.output]).toEqual([0, expect.stringContaining("The replay matched")]);
  expect(await reportOf("replayed")).toMatchObject({ stateHash: played.stateHash, frames: played.frames });
  expect(readdirSync(untouched)).toEqual([]);

  const game = createLastLight().within({ drawing: "never", log: recordingLog() });
  using undrawn = await game.start(["--headless", "--replay", recording]);
  while (!undrawn.quitting) await undrawn.step();
  expect(undrawn.report().stateHash).toBe(played.stateHash);
}, 120_000);

test("a replay in a window ignores real input", async () => {
  await using display = await startDisplay();
  const flags = ["--validate", "--replay", recording, "--report", join(folder, "watched")];
  using program = startProgram("game/main.ts", flags, { env: environment(display.env) });
  await display.findWindow("^Last Light");
  await display.xdotool("keydown", "d", "keydown", "space");
  expect([await program.exited, program.output]).toEqual([0, expect.stringContaining("The replay matched")]);
  expect((await reportOf("watched")).stateHash).toBe((await reportOf("played")).stateHash);
}, 120_000);

test("a changed constant is reported at the first tick that it matters in", async () => {
  const root = projectWith({});
  cpSync(join(projectRoot, "game"), join(root, "game"), { recursive: true });
  const hero = join(root, "game/hero.ts");
  writeFileSync(hero, readFileSync(hero, "utf8").replace("ACCELERATION_RATE = 16", "ACCELERATION_RATE = 17"));

  // The hero stands still until Q is down, so that is the first tick to accelerate.
  const { frames } = readRecording(recording);
  const pressed = frames.findIndex(({ events = [] }) => events.some(({ button }) => button === "KeyQ"));
  const seconds = frames.slice(0, pressed).reduce((sum, frame) => sum + Math.min(frame.seconds, 0.25), 0);
  const tick = Math.ceil(seconds * 60 - 1e-6) + 1;

  const { code, stderr } = await runProgram("game/main.ts", ["--headless", "--replay", recording], { cwd: root });
  expect([code, stderr]).toEqual([1, expect.stringMatching(new RegExp(`at tick ${tick} .*Hero`))]);
}, 120_000);

const STRAY_ERRORS = `
import { createApp, defaults, defineSystem } from "bunsen";
const stray = defineSystem("stray", "update", ({ time }) => {
  if (time.frame === 2) setImmediate(() => { throw new Error("From a timer"); });
  if (time.frame === 5) Promise.reject(new Error("From a promise"));
});
await createApp({ plugins: [defaults({ render: false })], systems: [stray] }).run();`;

test("an error outside any system ends the app, except in a window under live editing", async () => {
  await using display = await startDisplay();
  const options = { cwd: projectWith({ "main.ts": STRAY_ERRORS }), env: environment(display.env) };
  const live = await runProgram("main.ts", ["--frames=20"], options);
  expect([live.code, live.stderr]).toEqual([0, expect.stringMatching(/From a timer.*From a promise/s)]);
  const path = join(folder, "stray.replay");
  expect((await runProgram("main.ts", ["--frames=20", "--live=off", "--record", path], options)).code).toBe(1);
  expect(readRecording(path).error.message).toBe("From a timer");
  const replayed = await runProgram("main.ts", ["--headless", "--replay", path], options);
  expect([replayed.code, replayed.stderr]).toEqual([1, expect.stringContaining("From a timer")]);
}, 120_000);

test("the bot's match is the same at any frame rate, through the pause for an upgrade", async () => {
  const play = async (secondsOf) => {
    const game = createLastLight().within({ drawing: "never", dataFolder: folderWith() });
    using app = await game.start(["--headless", "--autoplay"]);
    const reports = [];
    app.watch({ afterTick: () => app.time.tick === 2000 && reports.push({ ...app.report() }) });
    while (reports.length === 0) await app.step(secondsOf(app.time.frame));
    return reports[0];
  };
  const { stateHash, game } = await play(() => 1 / 60);
  expect(game.wave).toBeGreaterThan(1);
  for (const rate of [() => 1 / 30, () => 1 / 144, (frame) => ((frame * 37) % 11) / 97])
    expect((await play(rate)).stateHash).toBe(stateHash);
}, 120_000);
