// The whole sample game, on hardware that is faked over the real driver.
import { afterEach, expect, test } from "bun:test";
import { createApp, defaults } from "bunsen";
import { createLastLight } from "../../game/app.ts";
import { everyFrame } from "../support/apps.ts";
import { deviceLoss } from "../support/fake-failures.ts";
import { discreteGpu, oldGpu, portabilityDriver, vulkan12, withoutFeatures } from "../support/fake-hardware.ts";
import { recordingLog } from "../support/log.ts";

afterEach(() => {
  process.exitCode = 0;
});

async function play(intercept, beforeFrame = () => {}) {
  const app = await createLastLight({ vulkan: { intercept } }).start([
    "--headless",
    "--autoplay",
    "--validate",
    "--size=96x64",
    "--quality=low",
  ]);
  let picture = null;
  {
    using _ = app;
    for (let frame = 0; frame < 6; frame++) {
      beforeFrame(frame);
      await app.step(0.1);
    }
    beforeFrame("screenshot");
    picture = await app.screenshot();
  }
  const { validationErrors, leakedObjects, stateHash } = app.report();
  expect({ validationErrors, leakedObjects }).toEqual({ validationErrors: 0, leakedObjects: 0 });
  return { stateHash, pixels: picture.pixels };
}

let plain = null;

async function expectSameAsPlain({ stateHash, pixels }) {
  plain ??= await play(undefined);
  expect(stateHash).toBe(plain.stateHash);
  expect(new Set(plain.pixels).size).toBeGreaterThan(100);
  // Where two entities are equally near, the order in which culling listed them decides a few pixels.
  expect(pixels.filter((value, index) => Math.abs(value - plain.pixels[index]) > 2).length).toBeLessThan(
    pixels.length / 200,
  );
}

test.each([
  ["a discrete GPU with awkward memory and queues", discreteGpu],
  ["a Vulkan 1.2 device", vulkan12],
  ["a portability driver", portabilityDriver],
  ["a GPU with neither multi-draw nor anisotropy", () => withoutFeatures("multiDrawIndirect", "samplerAnisotropy")],
])("the game looks the same on %s", async (_, fake) => {
  await expectSameAsPlain(await play(fake()));
});

test.each([
  ["submit", 2],
  ["wait", 3],
  ["wait", "screenshot"],
])(
  "a device lost in %s, before frame %s, leaves the game and its picture as they would have been",
  async (place, when) => {
    const loss = deviceLoss();
    await expectSameAsPlain(await play(loss, (frame) => frame === when && loss.lose(place)));
    expect(loss.losses).toBe(1);
  },
);

async function runToFailure(intercept, systems = []) {
  const log = recordingLog();
  const plugins = [defaults({ render: { vulkan: { intercept } } })];
  const code = await createApp({ log, plugins, systems, maxEntities: 100 }).run([
    "--headless",
    "--validate",
    "--size=8x8",
    "--frames=50",
  ]);
  return { code, log };
}

test("a device that is lost again and again ends the app with one message", async () => {
  const loss = deviceLoss();
  const { code, log } = await runToFailure(loss, [everyFrame(() => loss.lose("submit"))]);
  expect([code, loss.losses]).toEqual([1, 3]);
  expect(log.errors).toEqual([
    expect.stringMatching(/^The GPU was reset 3 times.*\nUpdate your graphics driver[^\n]*$/),
  ]);
  expect(log.warnings.join()).not.toContain("never disposed");
});

test("an old GPU is refused with its reason", async () => {
  const { code, log } = await runToFailure(oldGpu());
  expect([code, log.errors]).toEqual([
    1,
    [expect.stringMatching(/^No GPU can run this game.\n {2}Intel HD Graphics 4000: lacks VK_KHR_dynamic_rendering/)],
  ]);
});
