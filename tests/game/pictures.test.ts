import { setDefaultTimeout, test } from "bun:test";
import { expectGolden } from "bunsen/testing";
import { BRUTE, CRAWLER, STALKER } from "../../game/enemy-kinds.ts";
import { placeEnemy, startEmptyMatch } from "./support.ts";

// A first run compiles the shaders.
setDefaultTimeout(180_000);

test("the arena, the hero, the enemies and the HUD look as they did", async () => {
  // Left alone, the quality would depend on the GPU.
  using game = await startEmptyMatch({ render: true, size: { width: 320, height: 180 }, flags: ["--quality=low"] });
  placeEnemy(game, BRUTE, 5, 3);
  placeEnemy(game, STALKER, -4, 6);
  placeEnemy(game, CRAWLER, -5, 2);
  await game.seconds(2);
  await expectGolden(await game.screenshot(), new URL("goldens/arena.png", import.meta.url));
});
