import { expect, test } from "bun:test";
import { startGame } from "bunsen/testing";
import { app } from "../game/app.ts";
import { statusOf } from "../game/status.ts";

test("a new game starts at the first wave, and the hero walks", async () => {
  using game = await startGame(app);
  await game.seconds(1);
  await game.click("New game");
  await game.until(() => game.texts.includes("Wave 1 of 5"));

  game.hold("moveRight");
  await game.until(() => statusOf(game.world).playerPosition[0] > 2, { seconds: 2 });
}, 30_000);

test("the bot beats the first wave", async () => {
  using game = await startGame(app, { flags: ["--autoplay"] });
  await game.until(() => statusOf(game.world).wave === 2);
  expect(statusOf(game.world).score).toBeGreaterThan(0);
}, 30_000);
