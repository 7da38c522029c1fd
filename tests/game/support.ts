import { Input, Transform } from "bunsen";
import { createLastLight } from "../../game/app.ts";
import { Enemy, spawnEnemy } from "../../game/enemies.ts";
import { Hero } from "../../game/hero.ts";
import { Match } from "../../game/match.ts";
import { statusOf } from "../../game/status.ts";

/** The game without a window or a renderer. */
export async function startGame(...flags) {
  const app = await createLastLight({ render: false }).start(["--headless", ...flags]);
  const { world } = app;
  const input = world.resource(Input);
  const game = {
    app,
    world,
    input,
    status: () => statusOf(world),
    async play(frames) {
      for (let frame = 0; frame < frames; frame++) await app.step();
    },
    async playToEnd(limit) {
      while (!app.quitting && app.time.frame < limit) await app.step();
    },
    async hold(controls, frames = 1) {
      for (const control of controls) input.simulate(control, 1);
      await game.play(frames);
      for (const control of controls) input.simulate(control, 0);
    },
    placeHero: (x, z) => world.set(world.first(Hero), Transform, { position: [x, 0, z] }),
    /** An enemy that stays where it is put. */
    placeEnemy(kind, x, z) {
      const enemy = spawnEnemy(app, kind, [x, z]);
      world.set(enemy, Enemy, { speed: 0 });
      return enemy;
    },
    setMatch: (changes) => world.set(world.first(Match), Match, changes),
    [Symbol.dispose]: () => app[Symbol.dispose](),
  };
  return game;
}

/** A match whose first wave never comes. */
export async function startEmptyMatch() {
  const game = await startGame("--start");
  game.setMatch({ waveTime: -1e6 });
  return game;
}
