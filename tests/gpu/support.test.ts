import { expect, test } from "bun:test";
import { layer } from "../support/fake-layer.ts";
import { openGpu } from "../support/gpu.ts";

test("a missing barrier fails the test that has it", async () => {
  const gpu = await openGpu({ layers: [layer({ vkCmdPipelineBarrier2() {} })] });
  const buffer = gpu.own(gpu.createBuffer({ data: new Uint32Array(4) }));
  buffer.write(new Uint32Array(4));
  buffer.read();
  expect(() => gpu[Symbol.dispose]()).toThrow(/^[1-9]\d* validation errors[\s\S]*hazard/i);
});

test("a leak fails the test that has it, and is named", async () => {
  const gpu = await openGpu();
  const buffer = gpu.createBuffer({ name: "forgotten", size: 4 });
  expect(() => gpu[Symbol.dispose]()).toThrow(/^0 validation errors and 2 leaked[\s\S]*Buffer "forgotten"/);
  buffer[Symbol.dispose]();
});
