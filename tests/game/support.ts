import { Input, Transform, Ui } from "bunsen";
import { createLastLight } from "../../game/app.ts";
import { Enemy, spawnEnemy } from "../../game/enemies.ts";
import { Health } from "../../game/health.ts";
import { Hero } from "../../game/hero.ts";
import { Match } from "../../game/match.ts";
import { statusOf } from "../../game/status.ts";
import { WAVES } from "../../game/waves.ts";
import { folderWith } from "../support/files.ts";

/** The game without a window or a renderer. */
export const startGame = (...flags) => startGameIn(folderWith(), ...flags);

/** The same, with its settings and progress in `folder`. */
export async function startGameIn(folder, ...flags) {
  const shared = process.env.BUNSEN_DATA;
  process.env.BUNSEN_DATA = folder;
  const starting = createLastLight({ render: false }).start(["--headless", ...flags]);
  const app = await starting.finally(() => Object.assign(process.env, { BUNSEN_DATA: shared }));
  const { world } = app;
  const input = world.resource(Input);
  const game = {
    app,
    world,
    input,
    ui: world.resource(Ui),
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
    async tap(...buttons) {
      for (const button of buttons) {
        await game.hold([button]);
        await game.play(1);
      }
    },
    /** Takes all its health, and waits for the next screen to fade in. */
    async fell(component) {
      world.set(world.first(component), Health, { current: 0 });
      await game.play(45);
    },
    /** Clears the arena, and waits for the next screen to fade in. */
    async beatWave() {
      for (const enemy of world.query(Enemy)) world.despawn(enemy);
      world.flush();
      game.setMatch({ surgesSent: WAVES[game.status().wave - 1].surges.length });
      await game.play(120);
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
