// Lets the bot play every wave twice in 20,000 frames, then plays on with planted leaks, and prints memory as JSON.
// It is a process of its own, so that no other test's memory counts. With --every-frame it draws all frames.
import { heapStats } from "bun:jsc";
import { Graphics } from "bunsen";
import { startGame } from "bunsen/testing";
import { createLastLight } from "../../game/app.ts";
import { startMatch } from "../../game/flow.ts";
import { usualLevels } from "../../game/upgrades.ts";
import { WAVES } from "../../game/waves.ts";

const FRAMES_A_LAP = 10_000;
const FRAMES_BETWEEN_PICTURES = 50;

// The validation layer's own memory is not the game's. Leaked objects are counted without it.
using game = await startGame(createLastLight(), {
  flags: ["--autoplay", "--quality=low"],
  size: { width: 32, height: 18 },
  render: process.argv.includes("--every-frame") ? "everyFrame" : true,
  validate: false,
});
const { gpu } = game.world.resource(Graphics);

async function play(wave, frames, eachFrame = () => {}) {
  startMatch(game, { wave, score: 0, levels: usualLevels(wave) });
  for (let frame = 1; frame <= frames; frame++) {
    await game.frames(1);
    eachFrame(frame);
    if (frame % FRAMES_BETWEEN_PICTURES === 0) await game.screenshot();
  }
}

/** Always at the start of a match, so that like is compared with like. */
async function measure() {
  await play(1, FRAMES_BETWEEN_PICTURES);
  gpu.wait();
  Bun.gc(true);
  await Bun.sleep(0);
  Bun.gc(true);
  return {
    frame: game.time.frame,
    heapBytes: heapStats().heapSize,
    residentBytes: process.memoryUsage.rss(),
    gpuObjects: gpu.instance.liveObjects().length,
    gpuBytes: gpu.memory.statistics.usedBytes,
  };
}

async function lap() {
  for (let wave = 1; wave <= WAVES.length; wave++) await play(wave, FRAMES_A_LAP / WAVES.length);
  return measure();
}

const laps = [await lap(), await lap()];

using buffers = new DisposableStack();
const kept = [];
await play(1, 1000, (frame) => {
  kept.push(Array.from({ length: 1500 }, Math.random));
  if (frame % 10 === 0) buffers.use(gpu.createBuffer({ size: 1 << 20 })).write(new Uint8Array(1 << 20).fill(1));
});
console.log(JSON.stringify({ laps, leaking: await measure(), kept: kept.length }));
