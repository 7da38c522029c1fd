// Times one scene: bun bench/bunsen/frames.ts SCENE [--warm-up N] [--frames N] [--picture FILE]
import { Graphics, type RunningApp } from "../../engine/index.ts";
import { checkPictures, savePicture } from "../picture.ts";
import { chooseScene, peakMegabytes, print, readRequest, timeFrames } from "../subject.ts";
import { GAMES } from "./scenes.ts";
import { startGame } from "./start.ts";
import { threadMilliseconds } from "./thread-clock.ts";

async function startLastWave(): Promise<RunningApp> {
  const { createLastLight } = await import("../../game/app.ts");
  const { WAVES } = await import("../../game/waves.ts");
  return createLastLight().start(["--headless", "--autoplay", `--wave=${WAVES.length}`, "--seed=1"]);
}

const request = readRequest();
using app = await (request.scene === "last-wave" ? startLastWave() : startGame(chooseScene(GAMES, request.scene)()));
const { gpu } = app.world.resource(Graphics);
const times = await timeFrames(
  {
    step: () => app.step(),
    waitedMilliseconds: () => gpu.statistics.waitedMilliseconds,
    finish: () => gpu.wait(),
    threadMilliseconds,
    isOver: () => app.quitting,
  },
  request,
);
const rssMb = peakMegabytes();
const { device, entities, drawCalls } = app.report();

let covered: number | undefined;
if (request.picture) {
  const before = await app.screenshot();
  await app.step();
  const after = await app.screenshot();
  await savePicture(request.picture, after);
  covered = checkPictures(before, after);
}
print({ ...times, rssMb, entities, drawCalls, covered, device });
