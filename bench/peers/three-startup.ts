// Draws one frame of one cube, and prints the time of day at which the GPU had finished it.
import { Browser } from "./dawn.ts";
import { createRenderer, firstCube } from "./three-scenes.ts";

const browser = new Browser("vulkan");
const renderer = await createRenderer(browser.canvas, { ...firstCube(), update: () => {} });
await browser.frame();
await browser.finish();
const sinceStartMs = performance.now();
const finishedAt = Date.now();
if (renderer.info.render.triangles < 12) throw new Error("The first frame did not draw the cube.");
console.log(JSON.stringify({ finishedAt, sinceStartMs }));
process.exit(0);
