import { expect, test } from "bun:test";
import { layer } from "../../support/fake-layer.ts";
import { imageOrder } from "../../support/fake-surface.ts";
import { pixelAt } from "../../support/pixels.ts";
import { until } from "../../support/until.ts";
import { describeOnDisplay, openScreen } from "./screen.ts";

describeOnDisplay("semaphores", () => {
  const inTurn = (indices) => indices[0];
  const irregular = () => {
    let turn = 0;
    return (indices) => indices[[0, 1, 0, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2][turn++ % 13]];
  };

  /** The usual bug: presentations take semaphores in rotation, and not by image. */
  function rotatingSemaphores() {
    const made = [];
    let turn = 0;
    return layer({
      vkCreateSwapchainKHR(next, info) {
        made.length = 0;
        return next(info);
      },
      vkCreateSemaphore: (next, info) => made[made.push(next(info)) - 1],
      vkQueueSubmit2(next, [submission], fence) {
        const signalSemaphoreInfos = submission.signalSemaphoreInfos?.map((each) => ({
          ...each,
          semaphore: made[++turn % made.length],
        }));
        next([{ ...submission, signalSemaphoreInfos }], fence);
      },
      vkQueuePresentKHR: (next, info) => next({ ...info, waitSemaphores: [made[turn % made.length]] }),
    });
  }

  test("images may come back in any order, across rebuilds too", async () => {
    using screen = await openScreen({ below: [imageOrder(irregular())] });
    for (const width of [70, 80, 90]) {
      screen.window.resize(width, 50);
      expect(screen.run(20)).not.toContain(false);
    }
    await screen.expectDrawing();
  });

  test("the tracker catches semaphores taken in rotation, which only an irregular order shows", async () => {
    using regular = await openScreen({ above: [rotatingSemaphores()], below: [imageOrder(inTurn)] });
    regular.run(40);
    using shuffled = await openScreen({ above: [rotatingSemaphores()], below: [imageOrder(irregular())] });
    expect(() => shuffled.run(40)).toThrow("reused while a presentation may be waiting");
  });

  test("a frame that throws gives its image back, black, and the next one draws", async () => {
    using screen = await openScreen();
    await screen.expectDrawing();
    await until("a black window", async () => {
      for (let frame = 0; frame < 8; frame++)
        expect(() => screen.gpu.frame((target) => target.write(new Uint8Array(4)))).toThrow("only be drawn into");
      return pixelAt(await screen.window.capture(), 0, 0).join() === "0,0,0";
    });
    await screen.expectDrawing();
  });
});
