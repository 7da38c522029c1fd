// Ways to set a scene. Each takes the game that `startGame` gives.
import { Transform, Ui } from "bunsen";
import { startGame } from "bunsen/testing";
import { createLastLight } from "../../game/app.ts";
import { Enemy, spawnEnemy } from "../../game/enemies.ts";
import { Health } from "../../game/health.ts";
import { Hero } from "../../game/hero.ts";
import { Match } from "../../game/match.ts";
import { statusOf } from "../../game/status.ts";
import { WAVES } from "../../game/waves.ts";

export const lastLight = createLastLight();

export const startMatch = ({ flags = [], ...options } = {}) =>
  startGame(lastLight, { flags: ["--start", ...flags], ...options });

/** A match whose first wave never comes. */
export async function startEmptyMatch(options) {
  const game = await startMatch(options);
  setMatch(game, { waveTime: -1e6 });
  return game;
}

export const status = ({ world }) => statusOf(world);
export const focused = ({ world }) => world.resource(Ui).focused;
export const setMatch = ({ world }, changes) => world.set(world.single(Match), Match, changes);
export const placeHero = ({ world }, x, z) => world.set(world.single(Hero), Transform, { position: [x, 0, z] });

/** An enemy that stays where it is put. */
export function placeEnemy(game, kind, x, z) {
  const enemy = spawnEnemy(game, kind, [x, z]);
  game.world.set(enemy, Enemy, { speed: 0 });
  return enemy;
}

/** Takes all its health, and waits for the next screen to fade in. */
export async function fell(game, component) {
  game.world.set(game.world.single(component), Health, { current: 0 });
  await game.seconds(0.75);
}

/** Clears the arena, and waits for the next screen to fade in. */
export async function beatWave(game) {
  for (const enemy of game.world.query(Enemy)) game.world.despawn(enemy);
  game.world.flush();
  setMatch(game, { surgesSent: WAVES[status(game).wave - 1].surges.length });
  await game.seconds(2);
}
