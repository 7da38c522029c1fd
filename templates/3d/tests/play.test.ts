import { expect, test } from "bun:test";
import { startGame } from "bunsen/testing";
import { app } from "../game/app.ts";

test("walking into a coin collects it", async () => {
  using game = await startGame(app);
  await game.frames(1);
  expect(game.texts).toContain("Coins: 0");

  game.hold("right");
  await game.until(() => game.texts.includes("Coins: 1"), { seconds: 5 });
});
