import { expect, test } from "bun:test";
import { Audio } from "bunsen";
import { Hero } from "../../game/hero.ts";
import { levelsOf } from "../../game/upgrades.ts";
import { WAVES } from "../../game/waves.ts";
import { folderWith } from "../support/files.ts";
import { startGameIn } from "./support.ts";

const settingsFile = (values) => JSON.stringify({ format: "bunsen-settings", version: 1, values });

test("the high score and the last wave survive a restart, until the game is won", async () => {
  const folder = folderWith();
  let levels = null;
  {
    using game = await startGameIn(folder, "--start");
    game.setMatch({ score: 1200 });
    await game.beatWave();
    await game.tap("Enter");
    levels = levelsOf(game.world);
    game.setMatch({ score: 1500 });
    await game.fell(Hero);
    expect(game.ui.focused.text).toBe("Retry wave 2");
  }
  {
    using game = await startGameIn(folder);
    await game.play(1);
    expect(game.ui.find("High score 1,500")).toBeDefined();
    expect(game.ui.focused.text).toBe("Continue wave 2");
    await game.tap("Enter");
    expect(game.status()).toMatchObject({ outcome: "playing", wave: 2, score: 1200, highScore: 1500 });
    expect(levelsOf(game.world)).toEqual(levels);
    game.setMatch({ wave: WAVES.length });
    await game.beatWave();
  }
  using game = await startGameIn(folder);
  await game.play(1);
  expect([game.ui.focused.text, game.status().highScore]).toEqual(["New game", 1500]);
});

test("the bot's score is not kept", async () => {
  using game = await startGameIn(folderWith(), "--autoplay");
  await game.play(200);
  expect(game.status().score).toBeGreaterThan(0);
  expect(game.status().highScore).toBe(0);
});

test("volumes and controls are changed in the menus, and survive a restart", async () => {
  const folder = folderWith();
  {
    using game = await startGameIn(folder);
    await game.play(1);
    await game.tap("ArrowRight", "Enter", "ArrowLeft", "ArrowLeft");
    game.ui.press("Controls");
    await game.play(2);
    // Move up takes the key of move down, which gets W in return.
    await game.tap("Enter", "KeyS");
  }
  using game = await startGameIn(folder, "--start");
  await game.play(1);
  expect(game.world.resource(Audio).volume("music")).toBeCloseTo(0.5);
  expect([game.input.label("moveUp"), game.input.label("moveDown")]).toEqual(["S", "W"]);
});

test("files that a player has edited into nonsense do not stop the game", async () => {
  const folder = folderWith({
    "progress.json": settingsFile({ checkpoint: { wave: 99 } }),
    "options.json": settingsFile({ music: 40, bindings: { fire: ["Trigger"] } }),
  });
  using game = await startGameIn(folder);
  await game.play(1);
  expect([game.ui.focused.text, game.input.label("fire")]).toEqual(["New game", "Left Click"]);
  expect(game.world.resource(Audio).volume("music")).toBe(1);
});
