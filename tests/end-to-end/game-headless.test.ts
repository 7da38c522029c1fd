import { expect, test } from "bun:test";
import { rmdirSync, rmSync } from "node:fs";
import { dirname, join } from "node:path";
import { startGame } from "bunsen/testing";
import { createLastLight } from "../../game/app.ts";
import { folderWith } from "../support/files.ts";
import { readPng } from "../support/pixels.ts";
import { runProgram } from "../support/processes.ts";
import { findFire, findHeroPips, findSwarm, showsArena } from "./game-pictures.ts";

const CLEAN = { validationErrors: 0, leakedObjects: 0 };

test("the bot plays 240 frames without a validation error, and the picture shows the game", async () => {
  const folder = folderWith();
  const [screenshot, reportFile] = [join(folder, "a.png"), join(folder, "a.json")];
  const flags = ["--headless", "--autoplay", "--frames=240", "--validate", "--size=320x180"];
  const run = await runProgram("game/main.ts", [...flags, "--screenshot", screenshot, "--report", reportFile]);
  expect(run).toMatchObject({ code: 0, stderr: "" });

  const report = await Bun.file(reportFile).json();
  expect(report).toMatchObject({ ...CLEAN, frames: 240, width: 320, height: 180, game: { outcome: "playing" } });
  expect(report.game.score).toBeGreaterThan(0);

  const picture = await readPng(screenshot);
  expect(showsArena(picture)).toBe(true);
  for (const find of [findFire, findSwarm, findHeroPips]) expect(find(picture).share).toBeGreaterThan(0);

  // Drawing changes nothing in the game.
  using undrawn = await startGame(createLastLight(), { flags: ["--autoplay"] });
  await undrawn.frames(240);
  expect(report.stateHash).toBe(undrawn.stateHash);
});

test("with no display the game says so, lets the bot play, and prints the path of a screenshot", async () => {
  const reportFile = join(folderWith(), "report.json");
  const run = await runProgram("game/main.ts", ["--validate", "--size=160x90", "--report", reportFile]);
  expect(run.code).toBe(0);
  expect(run.stdout).toContain("There is no display");

  const [, screenshot] = run.stdout.match(/^Screenshot: (.+)$/m);
  const picture = await readPng(screenshot);
  rmSync(screenshot);
  rmdirSync(dirname(screenshot));
  expect(showsArena(picture)).toBe(true);
  const report = await Bun.file(reportFile).json();
  expect(report).toMatchObject({ ...CLEAN, frames: 180, game: { outcome: "playing" } });
  expect(report.game.score).toBeGreaterThan(0);
});
