import { expect, test } from "bun:test";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { bannerShare } from "../inspector/support.ts";
import { startDisplay } from "../support/display.ts";
import { folderWith, projectRoot } from "../support/files.ts";
import { pixelAt } from "../support/pixels.ts";
import { startProgram } from "../support/processes.ts";
import { until } from "../support/until.ts";

const ENGINE = JSON.stringify(join(projectRoot, "engine/index.ts"));
const tonemap = (color) => `layout(location = 0) out vec4 color;\nvoid main() { color = vec4(${color}, 1); }`;

test("a window opens on a broken tone mapper, is mended, and answers F3 and F12", async () => {
  const root = folderWith({
    "package.json": "{}",
    "shaders/tonemap.frag": tonemap("nonsense"),
    "main.ts": `import { createApp, defaults } from ${ENGINE};
      await createApp({ title: "Mending", plugins: [defaults()] }).run();`,
  });
  await using display = await startDisplay();
  using game = startProgram(join(root, "main.ts"), ["--validate", "--size=480x320"], { env: display.env });
  const window = await display.findWindow("Mending");
  const shows = (what, holds) => until(what, async () => holds(await display.capture(window)));
  const isGreen = (picture, x, y) => pixelAt(picture, x, y).join() === "0,255,0";
  await shows("the banner", (picture) => bannerShare(picture) > 0.1);
  expect(game.stderr).toMatch(/tonemap\.frag:2: .*nonsense/);
  writeFileSync(join(root, "shaders/tonemap.frag"), tonemap("0, 1, 0"));
  await shows("the game", (picture) => isGreen(picture, 100, 310));
  await display.xdotool("key", "F3");
  await shows("the overlay", (picture) => !isGreen(picture, 100, 100));
  await display.xdotool("key", "F12");
  await until("a screenshot", () => game.stdout.includes(join(root, "screenshots/0001.png")));
  game.child.kill("SIGINT");
  expect(await game.exited).toBe(0);
}, 45_000);

test("a sketch whose painter throws is mended by saving its code", async () => {
  const main = (statement) => `import { createApp, sketch } from ${ENGINE};
    const setup = (gpu) => (target) => { ${statement}; gpu.renderPass({ color: { target, clear: [0, 1, 0, 1] } }); };
    await createApp({ title: "Sketching", plugins: [sketch(setup)] }).run();`;
  const root = folderWith({ "package.json": "{}", "main.ts": main("undefined.oops") });
  await using display = await startDisplay();
  using game = startProgram(join(root, "main.ts"), ["--validate", "--size=480x320"], { env: display.env });
  const window = await display.findWindow("Sketching");
  await until("the banner", async () => bannerShare(await display.capture(window)) > 0.1);
  expect(game.stderr).toMatch(/main\.ts:2:.*oops/);
  writeFileSync(join(root, "main.ts"), main(""));
  await until("green", async () => pixelAt(await display.capture(window), 100, 310).join() === "0,255,0");
  game.child.kill("SIGINT");
  expect(await game.exited).toBe(0);
}, 45_000);
