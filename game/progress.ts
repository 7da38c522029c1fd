// What is kept from one run to the next.
import { defineSettings, defineSystem, type World } from "bunsen";
import { Match, Phase } from "./match.ts";
import { type Levels, levelsOf, NO_UPGRADES } from "./upgrades.ts";
import { WAVES } from "./waves.ts";

/** How a match stood as a wave began. */
export interface Checkpoint {
  wave: number;
  score: number;
  levels: Levels;
}

export const FRESH_START: Checkpoint = { wave: 1, score: 0, levels: NO_UPGRADES };

export const Progress = defineSettings("progress", { highScore: 0, checkpoint: FRESH_START });

/** Undefined when there is no wave to continue from. A player can edit the file, so its numbers are checked. */
export function savedCheckpoint(world: World): Checkpoint | undefined {
  const { wave, score, levels } = Progress.get(world).checkpoint;
  const isCount = (value: number, limit: number): boolean => Number.isInteger(value) && value >= 0 && value <= limit;
  const soundLevels = Object.entries(levels).every(
    ([name, level]) => name in NO_UPGRADES && isCount(level, WAVES.length),
  );
  return wave > 1 && isCount(wave, WAVES.length) && isCount(score, 2 ** 31) && soundLevels
    ? { wave, score, levels }
    : undefined;
}

export const saveCheckpoint = defineSystem("saveCheckpoint", Phase.exit("upgrade"), ({ world }) => {
  const { wave, score } = world.get(world.single(Match), Match);
  Progress.set(world, { checkpoint: { wave, score, levels: levelsOf(world) } });
});

export const clearCheckpoint = defineSystem("clearCheckpoint", Phase.enter("won"), ({ world }) => {
  Progress.set(world, { checkpoint: FRESH_START });
});

/** In every frame, so that it counts however the match ends. */
export const keepHighScore = defineSystem("keepHighScore", "update", ({ world }) => {
  const { score } = world.get(world.single(Match), Match);
  if (score > Progress.get(world).highScore) Progress.set(world, { highScore: score });
});
