import { expect, test } from "bun:test";
import * as fc from "fast-check";
import { Arena } from "../../engine/vulkan/arena.ts";
import { handles, methods } from "../../engine/vulkan/generated/tables.ts";
import { inputsOf } from "../../engine/vulkan/native-call.ts";
import { codecOf } from "../../engine/vulkan/struct-codec.ts";
import { commands, structs } from "../support/vulkan-tables.ts";
import { arbitraries, FULL_RANGE } from "./arbitraries.ts";
import { openStub, stub } from "./stub-driver.ts";

const SEED = 20_160_216;

/** Handles as plain values, so that comparing two does not walk the tree of objects. */
function plain(value) {
  if (typeof value !== "object" || ArrayBuffer.isView(value)) return value;
  if (value.raw) return `${value}`;
  return Array.isArray(value)
    ? value.map(plain)
    : Object.fromEntries(Object.entries(value).map(([key, each]) => [key, plain(each)]));
}

test.each([0, 2])("every struct reads back random values as they were written, with arrays of %d", async (length) => {
  using driver = openStub();
  const wrap = (kind, raw) => driver.device.borrow(kind, raw);
  const handleOf = (kind) => fc.bigInt(1n, 2n ** 64n - 1n).map((raw) => wrap(kind, raw));
  const { ofType } = arbitraries({ handleOf, length });
  stub.stub_provide_everything();
  const arena = new Arena();
  for (const name in structs) {
    const codec = codecOf(name);
    const roundTrip = (value) => {
      const written = plain(value);
      arena.release(0);
      codec.write(arena, arena.allocate(codec.size), value, name);
      expect({ [name]: plain(codec.read(arena.address, wrap)) }).toMatchObject({ [name]: written });
    };
    await fc.assert(fc.property(ofType(name), roundTrip), { seed: SEED, numRuns: 4 });
  }
  expect(Object.keys(structs).length).toBeGreaterThan(1400);
});

test("every command binds, takes random arguments and reaches the driver", async () => {
  using driver = openStub();
  stub.stub_provide_everything();
  let raw = 0n;
  // Some commands destroy the handles that they are given.
  const fresh = (kind) => driver.device.borrow(kind, ++raw);
  const scalars = { ...FULL_RANGE, u32: fc.nat(3) }; // some are the lengths of outputs
  const { ofField } = arbitraries({ scalars, length: 2, handleOf: (kind) => fc.constant(kind).map(fresh) });
  const unreached = new Set(Object.keys(commands));
  for (const owner in methods) {
    for (const [method, command] of Object.entries(methods[owner])) {
      const inputs = inputsOf(JSON.parse(commands[command]));
      const [parameters] = await fc.sample(fc.tuple(...inputs.map(ofField)), { seed: SEED, numRuns: 1 });
      const calls = stub.stub_calls();
      const target = owner === "Entry" ? driver.entry : fresh(owner);
      const result = target[method](...parameters);
      if (stub.stub_calls() > calls || result) unreached.delete(command);
    }
  }
  expect([...unreached]).toEqual([]);
  expect(Object.keys(commands).length).toBeGreaterThan(700);
});

test("every kind of object that a command creates has a destructor, unless the spec gives it none", () => {
  const created = Object.values(commands)
    .map((text) => JSON.parse(text))
    .flatMap(({ creates, parameters }) =>
      creates ? parameters.filter(({ output, type }) => output && handles[type]) : [],
    );
  expect(created.filter(({ type }) => !handles[type].destructor).map(({ type }) => type)).toEqual(["DisplayModeKHR"]);
});

test("a bit field refuses a value that would spill into its neighbour", () => {
  const arena = new Arena();
  const write = (value) => codecOf("AccelerationStructureInstanceKHR").write(arena, 0, value, "instance");
  expect(() => write({ mask: 256 })).toThrow("mask is 256, which does not fit in 8 bits");
});

test("an array of another API's structs is an address, with a count that is not its length in bytes", () => {
  const arena = new Arena();
  const codec = codecOf("VideoDecodeH264SessionParametersAddInfoKHR");
  codec.write(arena, arena.allocate(codec.size), { stdSPSCount: 1, stdSPSs: new Uint8Array(88) }, "info");
  expect(arena.view.getUint32(16, true)).toBe(1);
});
