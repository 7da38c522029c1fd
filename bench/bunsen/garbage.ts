// Counts the bytes that a steady frame allocates, the frame loop's own included. Run it with BUN_JSC_useGC=0: with no
// collector nothing is reused, so the heap grows by just what is allocated.
import { heapStats } from "bun:jsc";
import { createApp, defaults, defineSystem } from "../../engine/index.ts";
import { print, readRequest } from "../subject.ts";
import { GAMES } from "./scenes.ts";

/** An object of two fields takes 32 bytes. */
const PLANTED = { objects: 256, bytes: 256 * 32 };
/** Pixels make no garbage, and would only make the run long. */
const SMALL = "--size=160x90";

if (process.env.BUN_JSC_useGC !== "0") throw new Error("Set BUN_JSC_useGC=0.");
const { warmUp, frames } = readRequest();
const planted: object[] = new Array(PLANTED.objects).fill({});
const heapSizes: number[] = [];

const weigh = defineSystem("weigh", "update", ({ time }) => {
  const counted = time.frame - 1 - warmUp;
  if (counted >= 0 && counted % frames === 0) heapSizes.push(heapStats().heapCapacity);
  if (counted >= frames) for (let index = 0; index < planted.length; index++) planted[index] = { index, counted };
});

const app = createApp({ plugins: [defaults()], systems: [...GAMES.garbage().systems, weigh] });
if ((await app.run(["--headless", "--live=off", SMALL, `--frames=${warmUp + 2 * frames + 1}`])) !== 0) process.exit();

const [start, middle, end] = heapSizes;
const bytes = (middle - start) / frames;
const plantedBytes = (end - middle) / frames - bytes;
print({ bytes, plantedBytes });
if (!(Math.abs(plantedBytes - PLANTED.bytes) < 0.25 * PLANTED.bytes))
  throw new Error(`${PLANTED.bytes} bytes were planted in each frame, but ${plantedBytes} were counted.`);
