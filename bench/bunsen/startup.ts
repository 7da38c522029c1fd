// Draws one frame of one cube, and prints the time of day at which the GPU had finished it.
import { Graphics } from "../../engine/index.ts";
import { GAMES } from "./scenes.ts";
import { startGame } from "./start.ts";

using app = await startGame(GAMES.startup());
await app.step();
app.world.resource(Graphics).gpu.wait();
const sinceStartMs = performance.now();
const finishedAt = Date.now();
const { device, drawCalls } = app.report();
if (drawCalls < 2) throw new Error("The first frame did not draw the cube.");
console.log(JSON.stringify({ finishedAt, sinceStartMs, device }));
