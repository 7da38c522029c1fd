import { expect, test } from "bun:test";
import { Enemy } from "../../game/enemies.ts";
import { WAVES } from "../../game/waves.ts";
import { startGame } from "./support.ts";

const FRAME_LIMIT = 20_000;

test.each([1, 2, 3])("the bot beats a swarm of 2,000 on seed %d", async (seed) => {
  using game = await startGame("--autoplay", `--seed=${seed}`);
  let largestSwarm = 0;
  while (!game.app.quitting && game.app.time.frame < FRAME_LIMIT) {
    await game.play(1);
    largestSwarm = Math.max(largestSwarm, game.world.query(Enemy).length);
  }
  expect(game.app.report().game).toMatchObject({ outcome: "won", wave: WAVES.length, enemies: 0 });
  expect(largestSwarm).toBeGreaterThanOrEqual(2000);
});

test("a player who does nothing loses", async () => {
  using game = await startGame("--start");
  await game.playToEnd(FRAME_LIMIT);
  expect(game.app.report().game).toMatchObject({ outcome: "lost", wave: 1 });
});

test("the state depends on the seed, and not on the frame rate or the size of the picture", async () => {
  const hashAfterFiveSeconds = async (framesPerSecond, ...flags) => {
    using game = await startGame("--autoplay", ...flags);
    for (let frame = 0; frame < 5 * framesPerSecond; frame++) await game.app.step(1 / framesPerSecond);
    return game.app.report().stateHash;
  };
  const hash = await hashAfterFiveSeconds(60, "--seed=5");
  expect(await hashAfterFiveSeconds(60, "--seed=5")).toBe(hash);
  expect(await hashAfterFiveSeconds(20, "--seed=5", "--size=300x700")).toBe(hash);
  expect(await hashAfterFiveSeconds(60, "--seed=6")).not.toBe(hash);
});
