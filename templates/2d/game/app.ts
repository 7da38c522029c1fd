import { join } from "node:path";
import { createApp, defaults, uiPlugin } from "bunsen";
import { buildLevel } from "./level.ts";
import { bindControls, collectStars, movePlayer, showScore } from "./player.ts";

/** The whole game. main.ts runs it in a window, and the tests play it without one. */
export const app = createApp({
  title: "My Game",
  root: join(import.meta.dir, ".."),
  plugins: [defaults(), uiPlugin()],
  systems: [buildLevel, bindControls, movePlayer, collectStars, showScore],
});
