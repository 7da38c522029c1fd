// Run as a child process: draws blue until a key is pressed, then prints the size of its last frame.
import { openWindow } from "../../../engine/gpu/index.ts";
import { semaphoreTracker } from "../../support/fake-semaphore-tracker.ts";
import { openGpu } from "../../support/gpu.ts";

using window = openWindow({ title: "Blue", width: 80, height: 60 });
using gpu = await openGpu({ window, layers: [semaphoreTracker()] });
console.log("drawing");
while (!window.poll().some(({ type }) => type === "button")) {
  gpu.frame((target) => gpu.renderPass({ color: { target, clear: [0, 0, 1, 1] } }));
  await Bun.sleep(1);
}
console.log(`${gpu.size.width}x${gpu.size.height}`);
