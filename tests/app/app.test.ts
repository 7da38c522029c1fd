import { afterEach, describe, expect, test } from "bun:test";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { Assets, BunsenError, createApp, defaults, defineFlag, Environment, flagValues, Graphics, srgb } from "bunsen";
import { Histogram } from "../../engine/app/histogram.ts";
import { encodePng } from "../../engine/assets/image-codec.ts";
import { everyFrame, startSimulation } from "../support/apps.ts";
import { folderWith, projectRoot } from "../support/files.ts";
import { recordingLog } from "../support/log.ts";
import { pixelAt, readPng } from "../support/pixels.ts";
import { runProgram } from "../support/processes.ts";

afterEach(() => {
  process.exitCode = 0;
});

async function run(words, options = {}) {
  const log = recordingLog();
  const report = join(folderWith(), "report.json");
  const code = await createApp({ maxEntities: 1000, log, ...options }).run([
    "--headless",
    "--report",
    report,
    ...words,
  ]);
  return { code, log, errors: log.errors.join("\n"), report: () => JSON.parse(readFileSync(report, "utf8")) };
}

describe("flags", () => {
  test.each([
    [["--fames", "3"], "Unknown flag --fames"],
    [["stray"], "Unknown argument stray"],
    [["--frames"], "--frames N needs a value"],
    [["--frames", "--validate"], "--frames N needs a value"],
    [["--frames", "0"], 'needs a whole number from 1 to 9007199254740991, not "0"'],
    [["--frames", "1.5"], "needs a whole number"],
    [["--seed", "abc"], "needs a whole number"],
    [["--size", "0x10"], "needs a size such as 1280x720"],
    [["--size", "99999x10"], "sides from 1 to 16384"],
    [["--quality", "ultra"], "one of low, medium, high"],
    [["--validate=no"], "--validate takes no value"],
  ])("%j is a usage error", async (words, message) => {
    const { code, errors } = await run(words);
    expect([code, errors]).toEqual([2, expect.stringContaining(message)]);
  });

  test("a GPU that does not exist is a usage error that lists those that do", async () => {
    const { code, errors } = await run(["--gpu", "Voodoo", "--validate"], { plugins: [defaults()] });
    expect([code, errors]).toEqual([2, expect.stringMatching(/No GPU matches "Voodoo".*\n {2}0: /)]);
  });

  test("a plugin's flag is parsed and shown in the help, which starts nothing", async () => {
    const Lives = defineFlag("lives", { value: "N", help: "how many to start with", parse: flagValues.integer(1, 9) });
    const seen = [];
    const plugins = [{ name: "lives", flags: [Lives], build: (app) => void seen.push(app.settings.flag(Lives)) }];
    const help = await run(["--help"], { plugins });
    expect([help.code, help.log.infos[0]]).toEqual([
      0,
      expect.stringMatching(/--lives N +how many to start with.*--screenshot FILE/s),
    ]);
    await run(["--frames=1", "--lives=3"], { plugins });
    expect(seen).toEqual([3]);
  });
});

describe("a run", () => {
  test("writes its picture and a report of what it counted", async () => {
    const screenshot = join(folderWith(), "new folder", "é.png");
    const game = {
      name: "game",
      build(app) {
        app.world.resource(Environment).background = srgb(0x102030);
        app.addSystems(everyFrame(({ world }) => void world.spawn()));
        app.report((report) => Object.assign(report.game, { score: 7 }));
      },
    };
    const { code, report } = await run(["--frames", "5", "--size", "40x30", "--validate", "--screenshot", screenshot], {
      plugins: [defaults(), game],
    });
    expect(code).toBe(0);
    expect(report()).toEqual({
      frames: 5,
      device: expect.stringMatching(/\w/),
      width: 40,
      height: 30,
      validationErrors: 0,
      leakedObjects: 0,
      swapchainRebuilds: 0,
      shaderReloads: 0,
      codeReloads: 0,
      assetReloads: 0,
      failedReloads: 0,
      entities: 5,
      drawCalls: 1,
      cpuFrameMs: { p50: expect.any(Number), p99: expect.any(Number) },
      stateHash: expect.stringMatching(/^[\da-f]{16}$/),
      game: { score: 7 },
    });
    const picture = await readPng(screenshot);
    expect([picture.width, picture.height, pixelAt(picture, 39, 29)]).toEqual([40, 30, [0x10, 0x20, 0x30]]);
  });

  test("says null for validation errors when the layer was off", async () => {
    expect((await run(["--frames", "1"])).report().validationErrors).toBeNull();
  });

  test("fails under --validate when an object leaks", async () => {
    const leak = everyFrame(({ world }) => void world.resource(Graphics).gpu.device.createFence({}).named("forgotten"));
    const { code, report, log } = await run(["--frames", "2", "--validate", "--size", "8x8"], {
      plugins: [defaults()],
      systems: [leak],
    });
    expect([code, report().leakedObjects, log.warnings.join()]).toEqual([
      1,
      2,
      expect.stringContaining('Fence "forgotten"'),
    ]);
  });

  test("fails under --validate when the layer reports an error", async () => {
    const misuse = everyFrame(({ world }) => {
      const { device } = world.resource(Graphics).gpu;
      device.createSampler({ minLod: 2, maxLod: 1 })[Symbol.dispose]();
    });
    const { code, report } = await run(["--frames", "1", "--validate", "--size", "8x8"], {
      plugins: [defaults()],
      systems: [misuse],
    });
    expect([code, report().validationErrors]).toEqual([1, 1]);
  });

  test("shows a stack trace for a bug but not for a user's mistake, and still reports", async () => {
    const failing = (error) => ({
      systems: [
        everyFrame(({ time }) => {
          if (time.frame === 3) throw error;
        }),
      ],
    });
    const mistake = await run([], failing(new BunsenError("No such level.")));
    expect([mistake.code, mistake.errors, mistake.report().frames]).toEqual([1, "No such level.", 2]);
    expect((await run([], failing(new Error("Oops")))).errors).toMatch(/Oops\n +at .*app\.test\.ts/);
  });

  test("ends when a plugin asks, and disposes in reverse order, also after a failed start", async () => {
    const disposed = [];
    const owner = (name) => ({ name, build: (app) => void app.own({ [Symbol.dispose]: () => disposed.push(name) }) });
    const quitter = {
      name: "quitter",
      build: (app) => app.addSystems(everyFrame(({ time }) => time.frame === 4 && app.quit())),
    };
    expect((await run([], { plugins: [owner("a"), owner("b"), quitter] })).report().frames).toBe(4);
    const broken = { name: "broken", build: () => Promise.reject(new BunsenError("No.")) };
    expect((await run([], { plugins: [owner("c"), broken] })).code).toBe(1);
    expect(disposed).toEqual(["b", "a", "c"]);
  });

  test("ends with the message of a load that fails while nothing awaits it", async () => {
    const source = `import { Assets, createApp, defaults } from ${JSON.stringify(join(projectRoot, "engine/index.ts"))};
      const loader = { name: "loader", build: (app) => void app.world.resource(Assets).loadModel("none.glb") };
      await createApp({ plugins: [defaults({ render: false }), loader] }).run();`;
    const { code, stderr } = await runProgram(join(folderWith({ "main.ts": source }), "main.ts"), ["--headless"]);
    expect([code, stderr]).toEqual([1, expect.stringMatching(/^error: Cannot read .*none.glb: no such file.\n$/)]);
  });

  test("lets timers fire between frames", async () => {
    const waiter = { name: "waiter", build: (app) => void setTimeout(app.quit, 5) };
    const { report } = await run(["--frames", "10000000"], { plugins: [waiter] });
    expect(report().frames).toBeLessThan(10_000_000);
  });

  test("names a file that cannot be written", async () => {
    const path = join(folderWith({ file: "" }), "file", "report.json");
    const { code, errors } = await run(["--frames", "1", "--report", path]);
    expect([code, errors]).toEqual([1, `Cannot write ${path}: part of the path is not a folder.`]);
  });
});

test("a headless frame waits for the assets that are loading", async () => {
  const root = folderWith({ "assets/dot.png": await encodePng({ width: 1, height: 1, pixels: new Uint8Array(4) }) });
  const pending = [];
  using app = await startSimulation({
    root,
    systems: [everyFrame(({ world }) => void pending.push(world.resource(Assets).pending))],
  });
  app.world.resource(Assets).loadTexture("dot.png");
  expect(app.world.resource(Assets).pending).toBe(1);
  await app.step();
  expect(pending).toEqual([0]);
});

test("handles follow the order of requests, not the order in which decoding ends", async () => {
  const png = (side) => encodePng({ width: side, height: side, pixels: new Uint8Array(side * side * 4) });
  const assets = new Assets({ folder: folderWith({ "large.png": await png(2048), "small.png": await png(1) }) });
  expect(await Promise.all([assets.loadTexture("large.png"), assets.loadTexture("small.png")])).toEqual([1, 2]);
});

test("percentiles are right to within one percent", () => {
  const times = new Histogram();
  for (let tenths = 1; tenths <= 1000; tenths++) times.add(tenths / 10);
  expect(times.percentile(50)).toBeWithin(49.5, 50.5);
  expect(times.percentile(99)).toBeWithin(98, 100);
});
