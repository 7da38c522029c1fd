// Times one scene in three.js. Given --picture, it draws with Vulkan. Otherwise it runs on Dawn's null back end.
import { checkPictures, savePicture } from "../picture.ts";
import { chooseScene, print, readRequest } from "../subject.ts";
import { Browser } from "./dawn.ts";
import { type Drawn, measure } from "./peer.ts";
import { createRenderer, SCENES } from "./three-scenes.ts";

const request = readRequest();
const browser = new Browser(request.picture ? "vulkan" : "null");
const built = await chooseScene(SCENES, request.scene)();
const renderer = await createRenderer(browser.canvas, built);
renderer.backend.device.addEventListener("uncapturederror", ({ error }: GPUUncapturedErrorEvent) => {
  console.error(error.message);
  process.exit(1);
});

async function countFrame(): Promise<Drawn> {
  await browser.frame();
  const { drawCalls, triangles } = renderer.info.render;
  return { drawCalls, triangles };
}

const figures = await measure(
  {
    step: () => browser.frame(),
    finish: () => browser.finish(),
    waitedMilliseconds: () => browser.waitedMilliseconds,
    pose: built.pose,
    countFrame,
  },
  request,
);
let covered: number | undefined;
if (request.picture) {
  const before = await browser.picture();
  await browser.frame();
  const after = await browser.picture();
  await savePicture(request.picture, after);
  covered = checkPictures(before, after);
}
print({ ...figures, covered });
// Dawn would keep the process alive.
process.exit(0);
