import { afterEach, beforeEach, expect, spyOn, test } from "bun:test";
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expectGolden } from "bunsen/testing";
import { encodePng } from "../../engine/assets/image-codec.ts";
import { consoleLog } from "../../engine/base/log.ts";
import { folderWith } from "../support/files.ts";
import { findPixels, readPng } from "../support/pixels.ts";

/** A grey picture, whose first `white` pixels are white. */
function picture({ grey = 100, white = 0, width = 10 } = {}) {
  const pixels = new Uint8Array(width * 10 * 4).map((_, at) => (at % 4 === 3 || at < white * 4 ? 255 : grey));
  return { width, height: 10, pixels };
}

const PNG = await encodePng(picture());

function goldenOf(contents) {
  const folder = folderWith(contents && { "é b.png": contents });
  const beside = (kind) => join(folder, `é b.${kind}.png`);
  return {
    path: join(folder, "é b.png"),
    actual: beside("actual"),
    diff: beside("diff"),
    count: () => readdirSync(folder).length,
  };
}

let warn = null;
const environment = Object.entries(process.env).filter(([name]) => ["CI", "BUNSEN_UPDATE_GOLDENS"].includes(name));
function clearEnvironment() {
  delete process.env.CI;
  delete process.env.BUNSEN_UPDATE_GOLDENS;
}
beforeEach(() => {
  clearEnvironment();
  warn = spyOn(consoleLog, "warn").mockImplementation(() => {});
});
afterEach(() => {
  clearEnvironment();
  Object.assign(process.env, Object.fromEntries(environment));
  warn.mockRestore();
});

test("a picture may differ by as much as the tolerance says, and no more", async () => {
  const { path } = goldenOf(PNG);
  await expectGolden(picture({ grey: 103 }), pathToFileURL(path));
  await expect(expectGolden(picture({ grey: 103 }), path, { color: 0 })).rejects.toThrow("100 of 100 pixels differ");
  await expect(expectGolden(picture({ grey: 130 }), path)).rejects.toThrow("100 of 100 pixels differ");
  await expectGolden(picture({ white: 5 }), path, { share: 0.05 });
  await expect(expectGolden(picture({ white: 6 }), path, { share: 0.05 })).rejects.toThrow("at most 5 may");
});

test("a solid patch fails, though its share of the picture is allowed", async () => {
  const { path } = goldenOf(PNG);
  // Three whole rows put 3 x 8 pixels in one square.
  await expect(expectGolden(picture({ white: 30 }), path, { share: 1 })).rejects.toThrow("24 are in one patch");
  await expectGolden(picture({ white: 30 }), path, { share: 1, patch: 24 });
});

test("a failure writes and names the actual picture and the difference, and a pass clears them away", async () => {
  const { path, actual, diff, count } = goldenOf(PNG);
  const { message } = await expectGolden(picture({ white: 10 }), path).catch((error) => error);
  for (const name of [path, actual, diff, "BUNSEN_UPDATE_GOLDENS=1"]) expect(message).toContain(name);
  expect(await readPng(actual)).toEqual(picture({ white: 10 }));
  expect(findPixels(await readPng(diff), (r, g) => r === 255 && g === 0)).toEqual({ share: 0.1, x: 5, y: 0.5 });
  await expectGolden(picture(), path);
  expect(count()).toBe(1);
});

test("a missing golden fails in CI, and elsewhere is written with a warning", async () => {
  const { path, count } = goldenOf(undefined);
  process.env.CI = "true";
  await expect(expectGolden(picture(), path)).rejects.toThrow(`There is no golden image ${path}`);
  process.env.CI = "false";
  await expectGolden(picture(), path);
  expect([await readPng(path), count()]).toEqual([picture(), 1]);
  expect(warn.mock.calls).toEqual([[expect.stringContaining(path)]]);
});

test("an update replaces a golden that differs, and leaves one that is close enough", async () => {
  const { path } = goldenOf(PNG);
  process.env.BUNSEN_UPDATE_GOLDENS = "1";
  await expectGolden(picture({ grey: 101 }), path);
  expect(await readPng(path)).toEqual(picture());
  await expectGolden(picture({ width: 4 }), path);
  expect(await readPng(path)).toEqual(picture({ width: 4 }));
});

test("a size that differs is named", async () => {
  const { path } = goldenOf(PNG);
  await expect(expectGolden(picture({ width: 4 }), path)).rejects.toThrow(`is 4x10, but ${path} is 10x10`);
});

test.each([
  ["empty", new Uint8Array()],
  ["cut short", PNG.subarray(0, 45)],
  ["a Git LFS pointer", "version https://git-lfs.github.com/spec/v1\n"],
])("a golden that is %s is called broken", async (_, contents) => {
  const { path } = goldenOf(contents);
  await expect(expectGolden(picture(), path)).rejects.toThrow(/The golden image is broken.*é b\.png/);
});

test("wrong arguments are refused", async () => {
  const { path } = goldenOf(PNG);
  await expect(expectGolden(Promise.resolve(picture()), path)).rejects.toThrow("await game.screenshot()");
  await expect(expectGolden(picture(), `${path}.jpg`)).rejects.toThrow("a .png file");
  await expect(expectGolden(picture(), path, { share: 5 })).rejects.toThrow("from 0 to 1");
});
