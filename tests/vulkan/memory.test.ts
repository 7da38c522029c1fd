import { heapStats } from "bun:jsc";
import { expect, spyOn, test } from "bun:test";
import { consoleLog } from "../../engine/base/log.ts";
import * as vk from "../../engine/vulkan/index.ts";
import { openStub, stub } from "./stub-driver.ts";

const listeningTo = ({ createInfo }) => ({ instanceInfo: { next: { DebugUtilsMessengerCreateInfoEXT: createInfo } } });

test("200,000 calls with outputs stay correct while the collector runs between and inside them", () => {
  const nested = [];
  using callback = vk.createDebugCallback(() => {
    Bun.gc(true);
    nested.push(driver.device.getImageSubresourceLayout(image, { mipLevel: 5 }).size);
  });
  using driver = openStub(listeningTo(callback));
  const image = driver.device.borrow("Image", 1n);
  let wrong = 0;
  for (let call = 0; call < 200_000; call++) {
    if (call % 20_000 === 0) Bun.gc(true);
    const arrayLayer = call % 20_000 === 10_000 ? 1 : 0; // makes the stub call back
    const { offset, size } = driver.device.getImageSubresourceLayout(image, { mipLevel: call, arrayLayer });
    if (offset !== call || size !== 3 * call) wrong++;
  }
  expect(wrong).toBe(0);
  expect(nested).toEqual(Array(10).fill(15));
});

test("bytes that nothing else refers to survive a collection in the middle of the call", () => {
  using callback = vk.createDebugCallback(() => {
    Bun.gc(true);
    for (let index = 0; index < 1000; index++) new Uint8Array(new ArrayBuffer(8)).fill(0xee);
  });
  using driver = openStub(listeningTo(callback));
  for (let round = 0; round < 5; round++) {
    const info = {
      get code() {
        return new Uint8Array([0, 0, 0, 0, round, 2, 3, 4]).subarray(4);
      },
    };
    expect(driver.device.getShaderModuleCreateInfoIdentifierEXT(info).identifier).toEqual([round, 2, 3, 4]);
  }
});

test("a debug listener gets a copy of the message, and its exception does not unwind through the driver", () => {
  using logged = spyOn(consoleLog, "error").mockImplementation(() => {});
  const heard = [];
  using callback = vk.createDebugCallback((message) => {
    heard.push(message);
    throw new Error("from the listener");
  });
  using driver = openStub(listeningTo(callback));
  const image = driver.device.borrow("Image", 1n);
  expect(driver.device.getImageSubresourceLayout(image, { mipLevel: 2, arrayLayer: 1 }).size).toBe(6);
  const objects = [{ objectType: vk.ObjectType.BUFFER, objectHandle: 0x8000000000000001n, objectName: "café" }];
  expect(heard).toMatchObject([{ severity: 0x1000, types: 2, message: "from C", messageIdName: "", objects }]);
  expect(logged.mock.calls[0][0]).toContain("from the listener");
});

/** The growth of the heap, in cells, over the quietest of several runs: a collection or the JIT may disturb one. */
function cellsAllocatedBy(action, calls) {
  const cells = () => Object.values(heapStats().objectTypeCounts).reduce((sum, count) => sum + count);
  const run = () => {
    Bun.gc(true);
    const before = cells();
    for (let call = 0; call < calls; call++) action();
    return cells() - before;
  };
  return [run(), run(), run()].sort((a, b) => a - b)[1];
}

test("recording commands allocates nothing", () => {
  const CALLS = 3000;
  using driver = openStub();
  stub.stub_provide_everything();
  const { device, commands } = driver;
  const [buffer, image, layout, set] = ["Buffer", "Image", "PipelineLayout", "DescriptorSet"].map((kind) =>
    device.borrow(kind, 0x8000000000000001n),
  );
  const [buffers, offsets, sets, constants] = [[buffer], [2 ** 40], [set], new Float32Array(16)];
  const barriers = { imageMemoryBarriers: [{ image, srcStageMask: vk.PipelineStageFlags2.COPY }] };
  const rendering = {
    colorAttachments: [{ clearValue: { color: { float32: [0, 0.5, 0, 1] } } }],
    next: { DeviceGroupRenderPassBeginInfo: { deviceMask: 1 } },
  };
  const [viewports, label] = [[{ width: 0.5, height: 1 }], { labelName: "shadows" }];
  const record = () => {
    commands.beginDebugUtilsLabelEXT(label);
    commands.fillBuffer(buffer, 0, vk.WHOLE_SIZE, 0xffffffff);
    commands.pipelineBarrier2(barriers);
    commands.beginRendering(rendering);
    commands.setViewport(0, viewports);
    commands.setDepthBias(0.5, 0, 1.5);
    commands.bindVertexBuffers(0, buffers, offsets);
    commands.bindDescriptorSets(vk.PipelineBindPoint.GRAPHICS, layout, 0, sets, undefined);
    commands.pushConstants(layout, vk.ShaderStageFlags.VERTEX, 0, constants);
    commands.draw(3, 1, 0, 0);
    commands.endRendering();
  };
  const sink = [];
  expect(cellsAllocatedBy(record, CALLS)).toBeLessThan(CALLS / 4);
  // The count would have shown one short-lived object a round.
  expect(cellsAllocatedBy(() => sink.splice(0, 1, {}), CALLS)).toBeGreaterThan(CALLS * 0.75);
});

test("a packed argument is frozen, and is refused once a handle in it has been destroyed", () => {
  using driver = openStub();
  stub.stub_provide_everything();
  const { device, commands } = driver;
  const image = device.adopt("Image", 7n);
  const barriers = vk.packOnce({ imageMemoryBarriers: [{ image }] });
  for (let use = 0; use < 3; use++) commands.pipelineBarrier2(barriers);
  expect(() => barriers.imageMemoryBarriers.pop()).toThrow(TypeError);
  image[Symbol.dispose]();
  expect(() => commands.pipelineBarrier2(barriers)).toThrow("has been destroyed");
});
