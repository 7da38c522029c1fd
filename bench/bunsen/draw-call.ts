// Times vkCmdDraw, recorded just as bench/c/draw-call.c records it. Here a frame is one recording.
import { compileShader } from "../../engine/gpu/index.ts";
import * as vk from "../../engine/vulkan/index.ts";
import { DRAWS, EMPTY_VERTEX_SHADER } from "../scenes/recording.ts";
import { median } from "../statistics.ts";
import { print, readRequest } from "../subject.ts";

const { warmUp, frames } = readRequest();
const code = await compileShader({ name: "empty.vert", glsl: EMPTY_VERTEX_SHADER });
using entry = vk.loadVulkan();
using instance = entry.createInstance({ applicationInfo: { apiVersion: vk.makeVersion(1, 3) } });
const [gpu] = instance.enumeratePhysicalDevices();
using device = gpu.createDevice({
  queueCreateInfos: [{ queueFamilyIndex: 0, queuePriorities: [1] }],
  next: { PhysicalDeviceVulkan13Features: { dynamicRendering: true } },
});
using module = device.createShaderModule({ code });
using layout = device.createPipelineLayout({});
using pipeline = device.createGraphicsPipelines(undefined, [
  {
    layout,
    stages: [{ stage: vk.ShaderStageFlags.VERTEX, module }],
    vertexInputState: {},
    inputAssemblyState: { topology: vk.PrimitiveTopology.TRIANGLE_LIST },
    rasterizationState: { rasterizerDiscardEnable: true },
  },
]).value[0];
using commandPool = device.createCommandPool({ queueFamilyIndex: 0 });
const [commands] = device.allocateCommandBuffers({ commandPool });

function drawAll(commands: vk.CommandBuffer): void {
  for (let index = 0; index < DRAWS; index++) commands.draw(3, 1, 0, index);
}

function record(): number {
  device.resetCommandPool(commandPool);
  commands.begin({});
  commands.beginRendering({ renderArea: { extent: { width: 1, height: 1 } } });
  commands.bindPipeline(vk.PipelineBindPoint.GRAPHICS, pipeline);
  const start = Bun.nanoseconds();
  drawAll(commands);
  const nanoseconds = (Bun.nanoseconds() - start) / DRAWS;
  commands.endRendering();
  commands.end();
  return nanoseconds;
}

const times = Array.from({ length: warmUp + frames }, record);
print({ ns: median(times.slice(warmUp)), device: gpu.getProperties().deviceName });
