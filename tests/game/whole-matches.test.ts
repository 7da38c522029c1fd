import { expect, setDefaultTimeout, test } from "bun:test";
import { startGame } from "bunsen/testing";
import { Enemy } from "../../game/enemies.ts";
import { WAVES } from "../../game/waves.ts";
import { lastLight, startMatch, status } from "./support.ts";

// A whole match takes more than Bun's 5 seconds.
setDefaultTimeout(180_000);

const flags = ["--autoplay"];

test.each([1, 2, 3])("the bot beats a swarm of 2,000 on seed %d", async (seed) => {
  using game = await startGame(lastLight, { flags, seed });
  await game.until(() => game.world.query(Enemy).length >= 2000, { seconds: 300 });
  await game.until(() => game.quitting);
  expect(status(game)).toMatchObject({ outcome: "won", wave: WAVES.length, enemies: 0 });
});

test("a player who does nothing loses", async () => {
  using game = await startMatch();
  await game.until(() => game.quitting, { seconds: 300 });
  expect(game.report().game).toMatchObject({ outcome: "lost", wave: 1 });
});

test("the state depends on the seed, and not on the frame rate or the size of the picture", async () => {
  const hashAfterFiveSeconds = async (options) => {
    using game = await startGame(lastLight, { flags, ...options });
    await game.seconds(5);
    return game.stateHash;
  };
  const hash = await hashAfterFiveSeconds({ seed: 5 });
  expect(await hashAfterFiveSeconds({ seed: 5 })).toBe(hash);
  expect(await hashAfterFiveSeconds({ seed: 5, framesPerSecond: 20, size: { width: 300, height: 700 } })).toBe(hash);
  expect(await hashAfterFiveSeconds({ seed: 6 })).not.toBe(hash);
});
