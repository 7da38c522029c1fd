import { describe, expect, test } from "bun:test";
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import * as fc from "fast-check";
import { decodeCacheFile, encodeCacheFile } from "../../engine/gpu/pipelines/cache-file.ts";
import * as vk from "../../engine/vulkan/index.ts";
import { layer, spy } from "../support/fake-layer.ts";
import { folderWith } from "../support/files.ts";
import { COVER, openGpu, paint, TINT, texels } from "../support/gpu.ts";

const TEXTURED = {
  vertex: COVER,
  fragment: paint(
    "texture(picture, uv) * gain",
    "layout(binding = 0) uniform sampler2D picture; layout(binding = 1) uniform Look { float gain; };",
  ),
};
const WHITE = { width: 1, height: 1, data: new Uint8Array(4).fill(255) };

const drawing =
  (gpu, pipeline, pictures, gain = 1) =>
  (color) =>
    gpu.renderPass({ color }, (pass) => {
      for (const picture of pictures) pass.use(pipeline).bind({ picture, Look: { gain } }).draw(3);
    });

test("after warm-up a frame creates and allocates nothing", async () => {
  const calls = spy();
  using gpu = await openGpu({ layers: [calls], timing: true });
  using pipeline = await gpu.createGraphicsPipeline(TEXTURED);
  using picture = gpu.createTexture(WHITE);
  using buffer = gpu.createBuffer({ size: 4096 });
  const run = (frames) => {
    for (let frame = 0; frame < frames; frame++) {
      buffer.write(new Float32Array(1024).fill(frame));
      gpu.frame(drawing(gpu, pipeline, [picture, picture], frame));
    }
    return calls.take(/Create|Allocate|UpdateDescriptorSets|Destroy|WaitIdle/);
  };
  expect(run(3).length).toBeGreaterThan(0);
  expect(run(50)).toEqual([]);
});

test("what a frame uses is destroyed only after the wait for that frame", async () => {
  const calls = spy();
  using gpu = await openGpu({ layers: [calls] });
  const pipeline = await gpu.createGraphicsPipeline(TEXTURED);
  const picture = gpu.createTexture(WHITE);
  const buffer = gpu.createBuffer({ size: 4 });
  gpu.frame(drawing(gpu, pipeline, [picture]));
  const [, fence] = calls.take(/vkQueueSubmit2/)[0].parameters;
  for (const each of [pipeline, picture, buffer]) each[Symbol.dispose]();
  for (let frame = 0; frame < 2; frame++) gpu.frame(() => {});
  const [first, ...rest] = calls.take(/Destroy|vkWaitForFences/);
  expect(first.parameters[0][0]).toBe(fence);
  const destroyed = rest.map(({ command }) => command.replace("vkDestroy", ""));
  expect(destroyed.sort()).toEqual([
    "Buffer",
    "DescriptorPool",
    "DescriptorSetLayout",
    "Image",
    "ImageView",
    "Pipeline",
    "PipelineLayout",
  ]);
});

test("descriptor pools grow, and sets end with their resources and are used again", async () => {
  const calls = spy();
  using gpu = await openGpu({ layers: [calls] });
  using pipeline = await gpu.createGraphicsPipeline(TEXTURED);
  const round = (shade) => {
    const data = new Uint8Array([shade, 0, 0, 255]);
    const pictures = Array.from({ length: 100 }, () => gpu.createTexture({ ...WHITE, data }));
    expect(texels(gpu.capture(drawing(gpu, pipeline, pictures)).pixels)[0]).toEqual([...data]);
    expect(gpu.statistics.descriptorSets).toBe(100);
    for (const picture of pictures) picture[Symbol.dispose]();
    expect(gpu.statistics.descriptorSets).toBe(0);
    return calls.take(/vkCreateDescriptorPool/).length;
  };
  expect(round(255)).toBeWithin(2, 7);
  expect(round(0)).toBe(0);
});

test("equal samplers, layouts and pipelines are made once, and a pipeline outlives its twin", async () => {
  const calls = spy();
  using gpu = await openGpu({ layers: [calls] });
  expect(gpu.sampler()).toBe(gpu.sampler({ filter: "linear", wrap: ["clamp", "clamp"] }));
  expect(gpu.sampler()).not.toBe(gpu.sampler({ wrap: "repeat" }));
  const twin = await gpu.createGraphicsPipeline(TEXTURED);
  using pipeline = await gpu.createGraphicsPipeline(TEXTURED);
  using _blended = await gpu.createGraphicsPipeline({ ...TEXTURED, blend: "alpha" });
  const made = calls.take(/vkCreate(Sampler|Graphics|.*Layout)/).map(({ command }) => command.slice(8));
  expect(made.join()).toBe("Sampler,Sampler,DescriptorSetLayout,PipelineLayout,GraphicsPipelines,GraphicsPipelines");
  twin[Symbol.dispose]();
  using picture = gpu.createTexture(WHITE);
  expect(texels(gpu.capture(drawing(gpu, pipeline, [picture])).pixels)[0]).toEqual([255, 255, 255, 255]);
});

describe("the pipeline cache file", () => {
  test("it reads back only whole, and for the device and driver that wrote it", () => {
    const device = { vendorID: 1, deviceID: 2, driverVersion: 3, pipelineCacheUUID: [4, 5] };
    const others = fc.constantFrom(
      { vendorID: 9 },
      { deviceID: 9 },
      { driverVersion: 9 },
      { pipelineCacheUUID: [4, 9] },
    );
    const property = fc.property(fc.uint8Array(), fc.nat(), fc.nat(7), others, (data, place, bit, other) => {
      const file = encodeCacheFile(device, data);
      const at = place % file.length;
      expect(decodeCacheFile(device, file)).toEqual(data);
      expect(decodeCacheFile({ ...device, ...other }, file)).toBeUndefined();
      const damaged = [
        file.subarray(0, at),
        file.with(at, file[at] ^ (1 << bit)),
        new Uint8Array([...file, bit]),
        data,
      ];
      for (const each of damaged) expect(decodeCacheFile(device, each)).toBeUndefined();
    });
    fc.assert(property, { seed: 4, numRuns: 300 });
  });

  /** Draws with a new Gpu, and returns the data that its driver was given. */
  async function run(cacheFolder, ...layers) {
    const calls = spy();
    using gpu = await openGpu({ cacheFolder, layers: [...layers, calls] });
    using pipeline = await gpu.createGraphicsPipeline({ vertex: COVER, fragment: TINT });
    const draw = (color) =>
      gpu.renderPass({ color }, (pass) =>
        pass
          .use(pipeline)
          .push({ tint: [0, 1, 0, 1] })
          .draw(3),
      );
    expect(texels(gpu.capture(draw).pixels)[0]).toEqual([0, 255, 0, 255]);
    return calls.take(/vkCreatePipelineCache/)[0].parameters[0].initialData;
  }

  test("it is written and reused, and a damaged or foreign one never reaches the driver", async () => {
    const folder = folderWith();
    expect(await run(folder)).toBeUndefined();
    const path = join(folder, "pipelines", readdirSync(join(folder, "pipelines"))[0]);
    const file = readFileSync(path);
    const given = await run(folder);
    expect(given).toEqual(new Uint8Array(file.subarray(-given.length)));

    writeFileSync(path, file.subarray(0, -1));
    expect(await run(folder)).toBeUndefined();
    expect(await run(folder)).toBeDefined();
    const refusing = layer({
      vkCreatePipelineCache(next, info) {
        if (info.initialData) throw new vk.VulkanError("vkCreatePipelineCache", vk.Result.ERROR_INITIALIZATION_FAILED);
        return next(info);
      },
    });
    expect(await run(folder, refusing)).toBeUndefined();
    const updated = layer({ vkGetPhysicalDeviceProperties: (next) => ({ ...next(), driverVersion: 77 }) });
    expect(await run(folder, updated)).toBeUndefined();
  });

  test("a cache that cannot be written costs only time", async () => {
    expect(await run(join(folderWith({ file: "" }), "file/cache"))).toBeUndefined();
  });
});
