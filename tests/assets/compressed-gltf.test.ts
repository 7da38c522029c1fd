import { expect, test } from "bun:test";
import * as fc from "fast-check";
import { dracoFile, meshoptFile } from "./compressed-fixtures.ts";
import { cornersOf, flawsOf, load, TRIANGLE } from "./gltf-fixtures.ts";

const [EXT, KHR] = ["EXT_meshopt_compression", "KHR_meshopt_compression"];
const FORMS = [
  ["Draco", dracoFile],
  [EXT, (change) => meshoptFile(EXT, change)],
  [KHR, (change) => meshoptFile(KHR, change)],
];

test.each(FORMS)("a triangle comes out of %s as it went in", async (_, make) => {
  const { mesh, warnings } = await load(make());
  // An encoder may start the triangle at any of its corners.
  expect([...TRIANGLE, ...TRIANGLE].join()).toContain(cornersOf(mesh).join());
  expect(warnings).toEqual([]);
});

test.each([
  ["damaged Draco data", dracoFile((bytes) => bytes.subarray(0, 20))],
  ["damaged meshopt data", meshoptFile(EXT, (bytes) => bytes.subarray(0, 20))],
  ["cannot hold", meshoptFile(EXT, undefined, { filter: "QUATERNION" })],
  ["buffers declare", meshoptFile(EXT, undefined, { count: 2 ** 30 })],
])("a bad compressed file is refused with: %s", async (cause, file) => {
  await expect(load(file)).rejects.toThrow(cause);
});

test.each(FORMS)("with any byte of its %s data changed, a file is either sound or refused", async (_, make) => {
  const property = fc.asyncProperty(fc.noBias(fc.nat()), fc.nat(255), async (place, byte) => {
    const outcome = await load(make((bytes) => bytes.with(place % bytes.length, byte))).catch((error) => error);
    if (outcome instanceof Error) expect(outcome.message).toMatch(/model\.glb: (meshes|bufferViews|the node)/);
    else expect(flawsOf(outcome.assets, outcome.model)).toEqual([]);
  });
  await fc.assert(property, { seed: 1, numRuns: 60 });
});
