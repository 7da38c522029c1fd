import { afterEach, expect, test } from "bun:test";
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { crc32, gunzipSync, gzipSync } from "node:zlib";
import { Assets, BunsenError, Display, defineSystem, Persistent, Saves } from "bunsen";
import * as fc from "fast-check";
import { readRecording } from "../../engine/app/replay/replay-file.ts";
import { everyTick } from "../support/apps.ts";
import { folderWith, projectRoot } from "../support/files.ts";
import { Keys, tinyGame, Walker } from "./tiny-game.ts";

const FIXTURE = join(import.meta.dir, "fixtures/version-1.replay");
const fixture = readFileSync(FIXTURE);
const contents = () => JSON.parse(gunzipSync(fixture.subarray(20)));
const newPath = () => join(folderWith(), "a bug é.replay");
const fileOf = (bytes) => join(folderWith({ "given.replay": bytes }), "given.replay");
const walkerOf = ({ world }) => world.get(world.single(Walker), Walker);
const atTick = (tick, run) => everyTick((context) => context.time.tick === tick && run(context));

afterEach(() => {
  process.exitCode = 0;
});

/** Packs as docs/replays.md says. */
function pack(body, version = 1) {
  const words = Uint32Array.of(version, body.length, crc32(body));
  return fileOf(Buffer.concat([Buffer.from("BUNSENRP"), new Uint8Array(words.buffer), body]));
}
const fixtureWith = (changes) => pack(gzipSync(JSON.stringify({ ...contents(), ...changes })));

async function replay(game, path) {
  using app = await game.start(["--headless", "--replay", path]);
  while (!app.quitting) await app.step();
  return app;
}

async function run(game, ...flags) {
  const code = await game.run(["--headless", ...flags]);
  const { infos, warnings, errors } = game.log;
  return { code, said: [...infos, ...warnings, ...errors].join("\n") };
}

test("a version 1 file plays with its flag, rebound key, frame lengths and resize", async () => {
  const game = tinyGame();
  const app = await replay(game, FIXTURE);
  // 30 frames of 2 ticks at --stride 3, with W held for 10 of them.
  expect([app.time.frame, app.time.tick]).toEqual([30, 60]);
  expect(walkerOf(app)).toMatchObject({ x: 60, width: 640 });
  expect(game.log.infos).toEqual([`The replay matched ${FIXTURE} in all 60 ticks.`]);
});

test("a run with uneven and held frames replays to the same hash", async () => {
  const path = newPath();
  const recorded = await tinyGame().start(["--headless", "--seed=9", "--stride=2", "--record", path]);
  for (let frame = 0; frame < 40; frame++) {
    recorded.held = frame % 9 === 8;
    recorded.world.resource(Display).events = [{ type: "button", button: "KeyD", down: frame % 5 < 2 }];
    await recorded.step((frame % 7) / 113);
  }
  recorded[Symbol.dispose]();
  const app = await replay(tinyGame(), path);
  expect(walkerOf(app).x).toBeGreaterThan(0);
  expect([app.time.frame, app.report().stateHash]).toEqual([40, recorded.report().stateHash]);
});

test("a difference is reported at its first tick, with its component", async () => {
  const nudge = atTick(37, ({ world }) => world.set(world.single(Walker), Walker, { luck: 2 }));
  const { code, said } = await run(tinyGame({ systems: [nudge] }), "--replay", FIXTURE);
  expect([code, said]).toEqual([1, `The replay differs from ${FIXTURE} at tick 37 (frame 19), in Walker.`]);
});

test("a recorded tick that never runs is a difference", async () => {
  const pause = atTick(50, ({ time }) => Object.assign(time, { paused: true }));
  await expect(replay(tinyGame({ systems: [pause] }), FIXTURE)).rejects.toThrow("at tick 51");
});

test.each(["on", "off"])(
  "with --live %s, a run that fails is recorded, and fails again in its replay",
  async (live) => {
    const path = newPath();
    const systems = [
      atTick(5, () => {
        throw new Error("Out of cheese");
      }),
    ];
    expect((await run(tinyGame({ systems }), "--record", path, "--frames=9", "--live", live)).code).toBe(1);
    const game = tinyGame({ systems });
    const { code, said } = await run(game, "--replay", path);
    expect([code, game.log.errors]).toEqual([1, [expect.stringContaining("Out of cheese")]]);
    expect(said).toContain("records an error in frame 5: Out of cheese");
    expect(await run(tinyGame(), "--replay", path)).toEqual({
      code: 0,
      said: expect.stringContaining("No system threw"),
    });
  },
);

test("an error at start-up is recorded", async () => {
  const path = newPath();
  const systems = [defineSystem("fail", "startup", () => Promise.reject(new Error("No floor")))];
  await expect(tinyGame({ systems }).start(["--headless", "--record", path])).rejects.toThrow("No floor");
  expect(readRecording(path).error).toEqual({ frame: 0, message: "No floor" });
});

test("a recording holds the saves that were read, and its replay leaves the data folder alone", async () => {
  const [folder, path] = [folderWith(), newPath()];
  {
    using earlier = await tinyGame({ folder }).start(["--headless"]);
    earlier.world.spawn(Persistent);
    for (const slot of ["read", "unread"]) earlier.world.resource(Saves).save(slot);
  }
  const play = atTick(2, ({ world }) => {
    void world.resource(Saves).load("read");
    world.resource(Saves).save("unread");
    Keys.set(world, { walk: "KeyX" });
  });
  await run(tinyGame({ folder, systems: [play] }), "--record", path, "--frames=4", "--live=off");
  expect(Object.keys(readRecording(path).files)).toEqual(["read.save"]);
  const other = folderWith();
  const app = await replay(tinyGame({ folder: other, systems: [play] }), path);
  expect([app.world.query(Persistent).length, readdirSync(other)]).toEqual([1, []]);
});

test("a load ends before the next recorded frame", async () => {
  let loadedInTick = 0;
  const load = atTick(2, ({ world, time }) => {
    const loading = world.resource(Assets).loadModel(join(projectRoot, "assets/crate.glb"));
    void loading.then(() => (loadedInTick = time.tick));
  });
  await run(tinyGame({ systems: [load] }), "--record", newPath(), "--frames=4", "--live=off");
  expect(loadedInTick).toBe(2);
});

test("a reload is noted, and told of at replay", async () => {
  const path = newPath();
  {
    using app = await tinyGame().start(["--headless", "--record", path]);
    await app.step();
    for (const probe of app.probes) probe.afterReload?.();
  }
  expect((await run(tinyGame(), "--replay", path)).said).toContain("the run reloaded its code");
});

test("digests of another scheme are not compared", async () => {
  const { code, said } = await run(tinyGame(), "--replay", fixtureWith({ hashScheme: 99, digests: ["other"] }));
  expect([code, said]).toEqual([0, expect.stringContaining("without comparing")]);
});

test.each(["--seed=1", "--size=9x9", "--stride=1", "--record=x", "--live=on"])(
  "%s with --replay is a usage error",
  async (flag) => {
    const result = await run(tinyGame(), "--replay", FIXTURE, flag);
    expect(result).toEqual({ code: 2, said: expect.stringContaining("cannot go with --replay") });
  },
);

test("a path that cannot be written is refused before the first frame", async () => {
  await expect(tinyGame().start(["--headless", "--record", folderWith()])).rejects.toThrow("it is a folder");
});

test("a file that is cut at any byte is called truncated", () => {
  const path = newPath();
  for (let length = 0; length < fixture.length; length++) {
    writeFileSync(path, fixture.subarray(0, length));
    expect(() => readRecording(path)).toThrow(`${path} is truncated`);
  }
});

test("a file with any byte changed is refused", () => {
  const path = newPath();
  const refused = (at, bits) => {
    writeFileSync(
      path,
      fixture.map((byte, index) => (index === at ? byte ^ bits : byte)),
    );
    expect(() => readRecording(path)).toThrow(BunsenError);
  };
  fc.assert(fc.property(fc.nat(fixture.length - 1), fc.integer({ min: 1, max: 255 }), refused), { seed: 1 });
});

test("whatever a field holds, the file is played or gets a plain error", async () => {
  const playedOrRefused = (field, value) =>
    replay(tinyGame(), fixtureWith({ [field]: value })).then(
      () => true,
      (error) => error instanceof BunsenError,
    );
  const property = fc.asyncProperty(fc.constantFrom(...Object.keys(contents())), fc.jsonValue(), playedOrRefused);
  await fc.assert(property, { seed: 1, numRuns: 60 });
});

test.each([
  ["is not a replay", () => join(projectRoot, "package.json")],
  ["no such file", newPath],
  ["is from a newer game", () => pack(fixture.subarray(20), 2)],
  ["does not hold gzipped JSON", () => pack(Buffer.from("text"))],
  ["limit of 128 MiB", () => pack(Buffer.concat(Array(200).fill(gzipSync(Buffer.alloc(2 ** 20)))))],
  ['is a replay of "Other", and this is "Tiny"', () => fixtureWith({ title: "Other" })],
  ['its "files"', () => fixtureWith({ files: { "../keys.json": "" } })],
  ['its "frames"', () => fixtureWith({ frames: [{ seconds: 1, events: [{ type: "button", button: "Any" }] }] })],
  ["flags that this game does not take", () => fixtureWith({ flags: { report: newPath() } })],
])("a bad file is refused: %s", async (message, make) => {
  const path = make();
  const { code, said } = await run(tinyGame(), "--replay", path);
  expect([code, said, said]).toEqual([1, expect.stringContaining(message), expect.stringContaining(path)]);
});
