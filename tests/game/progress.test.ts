import { expect, test } from "bun:test";
import { Audio, Input } from "bunsen";
import { startGame, temporaryFolder } from "bunsen/testing";
import { Hero } from "../../game/hero.ts";
import { levelsOf } from "../../game/upgrades.ts";
import { WAVES } from "../../game/waves.ts";
import { beatWave, fell, focused, lastLight, setMatch, startMatch, status } from "./support.ts";

const settingsFile = (values) => JSON.stringify({ format: "bunsen-settings", version: 1, values });

test("the high score and the last wave survive a restart, until the game is won", async () => {
  using folder = temporaryFolder();
  let levels = null;
  {
    using game = await startMatch({ dataFolder: folder.path });
    setMatch(game, { score: 1200 });
    await beatWave(game);
    await game.tap("Enter");
    levels = levelsOf(game.world);
    setMatch(game, { score: 1500 });
    await fell(game, Hero);
    expect(focused(game).text).toBe("Retry wave 2");
  }
  {
    using game = await startGame(lastLight, { dataFolder: folder.path });
    await game.frames(1);
    expect(game.texts).toContain("High score 1,500");
    expect(focused(game).text).toBe("Continue wave 2");
    await game.tap("Enter");
    expect(status(game)).toMatchObject({ outcome: "playing", wave: 2, score: 1200, highScore: 1500 });
    expect(levelsOf(game.world)).toEqual(levels);
    setMatch(game, { wave: WAVES.length });
    await beatWave(game);
  }
  using game = await startGame(lastLight, { dataFolder: folder.path });
  await game.frames(1);
  expect([focused(game).text, status(game).highScore]).toEqual(["New game", 1500]);
});

test("the bot's score is not kept", async () => {
  using game = await startGame(lastLight, { flags: ["--autoplay"] });
  await game.until(() => status(game).score > 0);
  await game.seconds(1);
  expect(status(game).highScore).toBe(0);
});

test("volumes and controls are changed in the menus, and survive a restart", async () => {
  using folder = temporaryFolder();
  {
    using game = await startGame(lastLight, { dataFolder: folder.path });
    await game.frames(1);
    await game.tap("ArrowRight", "Enter", "ArrowLeft", "ArrowLeft");
    await game.click("Controls");
    // Move up takes the key of move down, which gets W in return.
    await game.tap("Enter", "KeyS");
  }
  using game = await startMatch({ dataFolder: folder.path });
  await game.frames(1);
  expect(game.world.resource(Audio).volume("music")).toBeCloseTo(0.5);
  const input = game.world.resource(Input);
  expect([input.label("moveUp"), input.label("moveDown")]).toEqual(["S", "W"]);
});

test("files that a player has edited into nonsense do not stop the game", async () => {
  using folder = temporaryFolder({
    "progress.json": settingsFile({ checkpoint: { wave: 99 } }),
    "options.json": settingsFile({ music: 40, bindings: { fire: ["Trigger"] } }),
  });
  using game = await startGame(lastLight, { dataFolder: folder.path });
  await game.frames(1);
  expect([focused(game).text, game.world.resource(Input).label("fire")]).toEqual(["New game", "Left Click"]);
  expect(game.world.resource(Audio).volume("music")).toBe(1);
  expect(game.logged.warnings).toContainEqual(expect.stringContaining("The controls in options.json are not used"));
});
