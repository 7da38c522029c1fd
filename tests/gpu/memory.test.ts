import { describe, expect, test } from "bun:test";
import * as fc from "fast-check";
import { Tlsf } from "../../engine/base/tlsf.ts";
import { blockSizeFor, rankMemoryTypes } from "../../engine/gpu/memory/memory-types.ts";
import * as vk from "../../engine/vulkan/index.ts";
import { layer, spy } from "../support/fake-layer.ts";
import { discreteMemory } from "../support/fake-memory.ts";
import { compute, openGpu } from "../support/gpu.ts";

const MIB = 2 ** 20;
const overlap = (a, b) => a.offset < b.offset + b.size && b.offset < a.offset + a.size;

/** Sizes spread over the powers of two up to `2 ** bits`. A step frees something first if `free` is not null. */
function steps(bits: number, maxLength: number) {
  const size = fc.tuple(fc.nat(bits), fc.nat(1000)).map(([power, part]) => Math.ceil(2 ** (power - part / 1001)));
  const step = fc.record({ size, power: fc.nat(16), kind: fc.nat(4), free: fc.option(fc.nat(), { freq: 2 }) });
  return fc.array(step, { maxLength, size: "max" });
}

describe("placement", () => {
  test.each([1000, MIB, 12 * 2 ** 30])("ranges in %d bytes never overlap, are aligned and coalesce", (total) => {
    let highest = 0;
    const property = fc.property(steps(Math.floor(Math.log2(total)) - 1, 80), (list) => {
      const ranges = new Tlsf(total);
      const live = [];
      for (const { size, power, free } of list) {
        if (free !== null && live.length > 0) ranges.free(live.splice(free % live.length, 1)[0]);
        const alignment = 2 ** power;
        const fits = (gap) => Math.ceil(gap.offset / alignment) * alignment + size <= gap.offset + gap.size;
        const hasRoom = ranges.check().some(fits);
        const range = ranges.allocate(size, alignment);
        expect(range !== undefined).toBe(hasRoom);
        if (!range) continue;
        expect([range.offset % alignment, range.size, range.offset + size <= total]).toEqual([0, size, true]);
        expect(live.some((other) => overlap(range, other))).toBe(false);
        highest = Math.max(highest, range.offset);
        live.push(range);
      }
      for (const range of live) ranges.free(range);
      expect(ranges.check()).toEqual([{ offset: 0, size: total }]);
    });
    fc.assert(property, { seed: 1, numRuns: 200 });
    expect(highest).toBeGreaterThan(total / 2);
  });

  test("freeing twice is an error", () => {
    const ranges = new Tlsf(64);
    const range = ranges.allocate(8, 1);
    ranges.free(range);
    expect(() => ranges.free(range)).toThrow("freed twice");
  });
});

describe("memory types", () => {
  const { DEVICE_LOCAL: LOCAL, HOST_VISIBLE, HOST_COHERENT, HOST_CACHED: CACHED } = vk.MemoryPropertyFlags;
  const { DEVICE_COHERENT_AMD, LAZILY_ALLOCATED } = vk.MemoryPropertyFlags;
  const HOST = HOST_VISIBLE | HOST_COHERENT;
  const rank = (types, usage, bits = 0xffff_ffff) =>
    rankMemoryTypes({ memoryTypes: types.map((propertyFlags) => ({ propertyFlags })) }, bits, usage);
  const NVIDIA = [0, LOCAL, HOST, HOST | CACHED, LOCAL | HOST];

  test.each([
    ["NVIDIA", NVIDIA, [1, 2, 4, 3]],
    ["AMD", [LOCAL | DEVICE_COHERENT_AMD, LOCAL, HOST, LOCAL | HOST, HOST | CACHED], [1, 2, 3, 4]],
    ["Intel", [LOCAL, LOCAL | HOST, LOCAL | HOST | CACHED], [0, 1, 1, 2]],
    ["a tiled GPU", [LOCAL | LAZILY_ALLOCATED, LOCAL | HOST, LOCAL | HOST_VISIBLE | CACHED], [1, 1, 1, 2]],
    ["a software driver", [LOCAL | HOST | CACHED], [0, 0, 0, 0]],
  ])("on %s, each usage gets the type made for it", (_name, types, expected) => {
    expect(["device", "upload", "stream", "readback"].map((usage) => rank(types, usage)[0])).toEqual(expected);
  });

  test("only allowed types are ranked, and mapped usages never get memory that cannot be mapped", () => {
    expect(rank(NVIDIA, "device", 0b01100)).toEqual([2, 3]);
    expect(rank(NVIDIA, "stream")).toEqual([4, 2, 3]);
    expect(rank(NVIDIA, "upload", 0b00011)).toEqual([]);
  });

  test("blocks double, up to an eighth of the heap", () => {
    expect([0, 1, 4, 9].map((count) => blockSizeFor(8192 * MIB, count) / MIB)).toEqual([16, 32, 256, 256]);
    expect(blockSizeFor(214 * MIB, 9)).toBe(16 * MIB);
  });
});

describe.each([
  ["the real device", () => []],
  ["a discrete GPU", () => [discreteMemory()]],
])("on %s", (_name, layers) => {
  test("allocations never overlap, are aligned and all come back", async () => {
    using gpu = await openGpu({ layers: layers() });
    const { device, memory } = gpu;
    const property = fc.property(steps(24, 40), (list) => {
      using all = new DisposableStack();
      const live = [];
      for (const { size, kind, free } of list) {
        if (free !== null && live.length > 0) live.splice(free % live.length, 1)[0].owned.dispose();
        const side = Math.ceil(Math.sqrt(size / 4));
        const image = {
          imageType: vk.ImageType.TYPE_2D,
          format: vk.Format.R8G8B8A8_UNORM,
          usage: vk.ImageUsageFlags.SAMPLED,
        };
        const owned = all.use(new DisposableStack());
        const resource = owned.use(
          kind === 4
            ? device.createImage({ ...image, extent: { width: side, height: side } })
            : device.createBuffer({ size, usage: vk.BufferUsageFlags.STORAGE_BUFFER }),
        );
        const needs =
          kind === 4 ? device.getImageMemoryRequirements(resource) : device.getBufferMemoryRequirements(resource);
        const allocation = owned.use(memory.allocate(resource, ["device", "upload", "stream", "readback"][kind]));
        expect([allocation.offset % needs.alignment, allocation.size]).toEqual([0, needs.size]);
        expect(live.some((other) => other.memory === allocation.memory && overlap(other, allocation))).toBe(false);
        live.push({ ...allocation, owned });
      }
      expect(memory.statistics.allocations).toBe(live.length);
    });
    fc.assert(property, { seed: 2, numRuns: 25 });
    expect(memory.statistics).toMatchObject({ allocations: 0, usedBytes: 0 });
    // At most one spare block for each type, and one for images.
    expect(memory.statistics.deviceAllocations).toBeLessThanOrEqual(5);
  });

  test("10,000 buffers use under 20 device allocations, and keep their own bytes", async () => {
    const calls = spy();
    using gpu = await openGpu({ layers: [calls, ...layers()] });
    const buffers = Array.from({ length: 10_000 }, (_, index) => {
      // The validation layer slows down with the length of a command buffer.
      if (index % 100 === 0) gpu.submit();
      return gpu.own(gpu.createBuffer({ data: new Uint32Array(1 + (index % 1000)).fill(index) }));
    });
    expect(calls.take(/vkAllocateMemory/).length).toBeLessThan(20);
    for (const index of [0, 1, 4999, 9999])
      expect(new Set(new Uint32Array(buffers[index].read()))).toEqual(new Set([index]));
  });
});

describe("memory that is scarce or not coherent", () => {
  const heapOf = (gpu, allocation) => gpu.adapter.memory.memoryTypes[allocation.memoryType].heapIndex;
  const allocate = (gpu, size, usage) =>
    gpu.own(
      gpu.memory.allocate(gpu.own(gpu.device.createBuffer({ size, usage: vk.BufferUsageFlags.UNIFORM_BUFFER })), usage),
    );

  async function roundTrip(...layers) {
    using gpu = await openGpu({ layers: [...layers, discreteMemory()] });
    using buffer = gpu.createBuffer({ data: new Uint32Array([1, 2, 3]) });
    using add = await gpu.createComputePipeline({
      compute: compute(`
        layout(binding = 0) buffer Values { uint values[]; };
        layout(binding = 1) uniform Step { uint amount; };
        void main() { values[gl_GlobalInvocationID.x] += amount; }`),
    });
    gpu.computePass({ writes: [buffer] }, (pass) =>
      pass
        .use(add)
        .bind({ Values: buffer, Step: { amount: 10 } })
        .dispatch(3),
    );
    return [...new Uint32Array(buffer.read())];
  }

  test("uploads and uniforms are flushed, and reads invalidated, in whole atoms", async () => {
    expect(await roundTrip()).toEqual([11, 12, 13]);
  });

  test.each(["vkFlushMappedMemoryRanges", "vkInvalidateMappedMemoryRanges"])(
    "leaving out %s would show",
    async (command) => {
      expect(await roundTrip(layer({ [command]() {} }))).not.toEqual([11, 12, 13]);
    },
  );

  test("invalidating an allocation leaves its neighbour's unflushed bytes alone", async () => {
    using gpu = await openGpu({ layers: [discreteMemory()] });
    const [first, second] = [allocate(gpu, 20, "readback"), allocate(gpu, 20, "readback")];
    second.mapped.fill(7);
    first.invalidate(3, 9);
    expect(new Set(second.mapped)).toEqual(new Set([7]));
  });

  test("streams spill to system memory when the small heap is full, or refuses", async () => {
    const memory = discreteMemory();
    using gpu = await openGpu({ layers: [memory] });
    expect(heapOf(gpu, allocate(gpu, 10 * MIB, "stream"))).toBe(2);
    expect(heapOf(gpu, allocate(gpu, 10 * MIB, "stream"))).toBe(1);
    memory.free[2] = 300_000;
    expect([250_000, 250_000].map((size) => heapOf(gpu, allocate(gpu, size, "stream")))).toEqual([2, 1]);
  });

  test("when every heap is full the error says so, and freeing makes room", async () => {
    using gpu = await openGpu({ layers: [discreteMemory({ heaps: [32 * MIB, 32 * MIB, 4 * MIB] })] });
    const [own, spilled] = [0, 1].map(() => gpu.own(gpu.createBuffer({ size: 24 * MIB })));
    expect(() => gpu.createBuffer({ name: "third", size: 24 * MIB })).toThrow(
      'out of memory: Buffer "third" needs 24.0',
    );
    own[Symbol.dispose]();
    gpu.wait();
    gpu.own(gpu.createBuffer({ size: 24 * MIB }));
    expect(spilled.read(0, 4)).toEqual(new ArrayBuffer(4));
  });

  test("a view of freed memory is empty, and cannot touch it", async () => {
    using gpu = await openGpu({ layers: [discreteMemory()] });
    const allocation = allocate(gpu, 4 * MIB, "stream");
    allocation[Symbol.dispose]();
    expect(allocation.mapped.length).toBe(0);
  });

  test("the staging memory of one large upload is given back", async () => {
    using gpu = await openGpu();
    gpu.createBuffer({ data: new Uint8Array(20 * MIB) })[Symbol.dispose]();
    for (let frame = 0; frame < 610; frame++) gpu.frame(() => {});
    expect(gpu.memory.statistics.usedBytes).toBeLessThan(MIB);
  });
});
