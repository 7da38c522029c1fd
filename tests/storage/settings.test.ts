import { expect, test } from "bun:test";
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { defineSettings, Saves, storagePlugin } from "bunsen";
import { dataFolder } from "../../engine/base/user-folders.ts";
import { startSimulation } from "../support/apps.ts";
import { folderWith } from "../support/files.ts";
import { recordingLog } from "../support/log.ts";

const DEFAULTS = { music: 0.8, player: "", best: 0, bindings: { fire: ["MouseLeft"], dash: ["ShiftLeft"] } };
const Options = defineSettings("options", DEFAULTS);
const FIXTURE = readFileSync(join(import.meta.dir, "fixtures/version-1.json"), "utf8");

async function start(folder) {
  const log = recordingLog();
  return Object.assign(await startSimulation({ log, plugins: [storagePlugin({ folder })] }), { log });
}

test.each([
  ["as written", FIXTURE],
  ["with a byte-order mark and CRLF", `\ufeff${FIXTURE.replaceAll("\n", "\r\n")}`],
  ["as UTF-16", Buffer.from(`\ufeff${FIXTURE}`, "utf16le")],
])("a version 1 file opens %s, with defaults for what it lacks", async (_, contents) => {
  using app = await start(folderWith({ "options.json": contents }));
  const bindings = { fire: ["Space", "PadSouth"], dash: ["ShiftLeft"] };
  expect([Options.get(app.world), app.log.warnings]).toEqual([{ music: 0.25, player: "Zoë", best: 0, bindings }, []]);
});

test("a change is written within half a second, even in a pause, and at the end; unknown names stay", async () => {
  const folder = folderWith({ "options.json": FIXTURE });
  const written = () => JSON.parse(readFileSync(join(folder, "options.json"), "utf8")).values;
  {
    using app = await start(folder);
    app.time.paused = true;
    Options.set(app.world, { best: 10 });
    for (let frame = 0; frame < 2; frame++) await app.step(0.25);
    expect(written().best).toBe(10);
    Options.set(app.world, { best: 20 });
  }
  expect(written()).toEqual({ ...JSON.parse(FIXTURE).values, best: 20 });
});

test.each([
  ["damaged", FIXTURE.slice(0, 60)],
  ["newer", FIXTURE.replace('"version": 1', '"version": 2')],
  ["music must be a number", FIXTURE.replace("0.25", '"0,25"')],
])("a bad file (%s) is reported and kept", async (cause, text) => {
  const folder = folderWith({ "options.json": text });
  {
    using app = await start(folder);
    expect([Options.get(app.world).music, app.log.warnings]).toEqual([0.8, [expect.stringContaining(cause)]]);
    Options.set(app.world, { best: 1 });
  }
  expect(readFileSync(join(folder, "options.json.kept-1"), "utf8")).toBe(text);
  using app = await start(folder);
  expect([Options.get(app.world).best, app.log.warnings]).toEqual([1, []]);
});

test("a folder that cannot be written gets one warning, and the game goes on", async () => {
  using app = await start(join(folderWith({ file: "" }), "file"));
  Options.set(app.world, { best: 1 });
  for (let frame = 0; frame < 6; frame++) await app.step(0.25);
  expect([Options.get(app.world).best, app.log.warnings]).toEqual([1, [expect.stringContaining("Cannot write")]]);
});

test("slips in code are errors", async () => {
  using app = await start(folderWith());
  expect(() => Options.set(app.world, { musik: 1 })).toThrow('no option "musik"');
  expect(() => Options.set(app.world, { music: Number.NaN })).toThrow("must be a number");
  expect(() => Options.set(app.world, { bindings: { fire: [1] } })).toThrow("bindings.fire.0 must be a string");
  expect(() => Options.get(app.world).bindings.fire.push("KeyA")).toThrow();
  expect(() => defineSettings("../options", {})).toThrow("cannot name");
});

test("the data folder follows each system's convention", () => {
  const folder = (platform, environment, home = "/home/a") => dataFolder("Last Light: 2", platform, environment, home);
  expect(folder("linux", { XDG_DATA_HOME: "relative" })).toBe("/home/a/.local/share/last-light-2");
  expect(folder("linux", { XDG_DATA_HOME: "/data" })).toBe("/data/last-light-2");
  expect(folder("darwin", {})).toBe("/home/a/Library/Application Support/last-light-2");
  expect(folder("win32", {}, "C:\\Users\\a")).toBe("C:\\Users\\a\\AppData\\Roaming\\last-light-2");
  expect(folder("win32", { BUNSEN_DATA: "D:\\here" })).toBe("D:\\here");
  expect(dataFolder("../..", "linux", {}, "/home/a")).toBe("/home/a/.local/share/game");
});

test("a headless run without BUNSEN_DATA has a folder that ends with it", async () => {
  const { BUNSEN_DATA } = process.env;
  using restore = new DisposableStack();
  restore.defer(() => Object.assign(process.env, { BUNSEN_DATA }));
  delete process.env.BUNSEN_DATA;
  const app = await start();
  const saves = app.world.resource(Saves);
  saves.save("a");
  Options.set(app.world, { best: 1 });
  expect(saves.has("a")).toBe(true);
  app[Symbol.dispose]();
  expect(existsSync(saves.folder)).toBe(false);
});
