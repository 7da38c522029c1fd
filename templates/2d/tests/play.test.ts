import { expect, test } from "bun:test";
import { startGame } from "bunsen/testing";
import { app } from "../game/app.ts";

test("walking into a star collects it", async () => {
  using game = await startGame(app);
  await game.frames(1);
  expect(game.texts).toContain("Stars: 0");

  game.hold("right");
  await game.until(() => game.texts.includes("Stars: 1"), { seconds: 5 });
});
