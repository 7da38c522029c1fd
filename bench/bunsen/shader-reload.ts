// Times from saving the PBR shader to the end of the first frame that submits it. Here --frames counts saves.
import { writeFileSync } from "node:fs";
import { Graphics } from "../../engine/index.ts";
import { checkPictures } from "../picture.ts";
import { FRAME_SECONDS } from "../scenes/placement.ts";
import { createGameFolder, editedShader } from "../scenes/shader-edit.ts";
import { median } from "../statistics.ts";
import { print, readRequest } from "../subject.ts";
import { GAMES } from "./scenes.ts";
import { startGame } from "./start.ts";

const FRAMES_TO_SETTLE = 20;
const PATIENCE_MILLISECONDS = 20_000;

const { warmUp, frames } = readRequest();
using game = createGameFolder();
writeFileSync(game.shader, editedShader(-1));
using app = await startGame(GAMES["shader-reload"](), ["--live=on"], game.root);
const { gpu } = app.world.resource(Graphics);

/** Frames come at the pace of a display, as they do for someone who is editing. */
let due = 0;
async function frame(): Promise<void> {
  await Bun.sleep(Math.max(due - performance.now(), 0));
  due = performance.now() + 1000 * FRAME_SECONDS;
  await app.step();
}

async function timeSave(edit: number): Promise<number> {
  for (let count = 0; count < FRAMES_TO_SETTLE; count++) await frame();
  const before = await app.screenshot();
  const source = editedShader(edit);
  const { shaderReloads } = gpu.statistics;
  const start = performance.now();
  writeFileSync(game.shader, source);
  while (gpu.statistics.shaderReloads === shaderReloads) {
    if (performance.now() - start > PATIENCE_MILLISECONDS) throw new Error("The shader was not reloaded.");
    await frame();
  }
  const milliseconds = performance.now() - start;
  // Nothing in this scene moves, so only the new shader can change the picture.
  checkPictures(before, await app.screenshot());
  return milliseconds;
}

const times: number[] = [];
for (let edit = 0; edit < warmUp + frames; edit++) times.push(await timeSave(edit));
print({ ms: median(times.slice(warmUp)), firstSaveMs: times[0] });
