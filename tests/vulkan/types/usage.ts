// Never run: tsc must accept each plain line, and refuse each line that expects an error.
import * as vk from "../../../engine/vulkan/index.ts";

declare const physicalDevice: vk.PhysicalDevice;
declare const device: vk.Device;
declare const commands: vk.CommandBuffer;
declare const buffer: vk.Buffer;
declare const image: vk.Image;
declare const fence: vk.Fence;
const { GENERAL } = vk.ImageLayout;

device.createBuffer({ next: { ExternalMemoryBufferCreateInfo: {} } });
// @ts-expect-error: it extends ImageCreateInfo
device.createBuffer({ next: { ExternalMemoryImageCreateInfo: {} } });
// @ts-expect-error: nor does it pass beside one that fits
device.createBuffer({ next: { ExternalMemoryBufferCreateInfo: {}, ExternalMemoryImageCreateInfo: {} } });
// @ts-expect-error: nothing extends this struct
device.createCommandPool({ next: { ExternalMemoryBufferCreateInfo: {} } });

const features = physicalDevice.getFeatures2({ next: { PhysicalDeviceVulkan12Features: {} } });
features.next.PhysicalDeviceVulkan12Features.timelineSemaphore satisfies boolean;
// @ts-expect-error: it was not requested
features.next.PhysicalDeviceVulkan13Features;
// @ts-expect-error: it extends the properties
physicalDevice.getFeatures2({ next: { PhysicalDeviceVulkan12Properties: {} } });
// @ts-expect-error: nor does it pass beside one that fits
physicalDevice.getFeatures2({ next: { PhysicalDeviceVulkan12Features: {}, PhysicalDeviceVulkan12Properties: {} } });

commands.fillBuffer(buffer, 0, vk.WHOLE_SIZE, 0);
// @ts-expect-error: a handle of the wrong kind
commands.fillBuffer(image, 0, 4, 0);
// @ts-expect-error: a raw handle
commands.fillBuffer(buffer.raw, 0, 4, 0);
// @ts-expect-error: a handle of the wrong kind in a struct
device.createImageView({ image: buffer });
// @ts-expect-error: the image is required
device.createImageView({ format: vk.Format.R8_UNORM });
commands.bindVertexBuffers(0, [buffer, undefined], [0, 0]);
// @ts-expect-error: a fence may not be null
device.waitForFences([fence, undefined], true, 0n);
// @ts-expect-error: a command of another handle
device.draw(3, 1, 0, 0);

device.createImage({ format: vk.Format.R8_UNORM, usage: vk.ImageUsageFlags.SAMPLED | vk.ImageUsageFlags.STORAGE });
// @ts-expect-error: the wrong enum
device.createImage({ format: GENERAL });
// @ts-expect-error: the wrong flags
device.createImage({ usage: vk.BufferUsageFlags.TRANSFER_SRC });
// @ts-expect-error: 32-bit flags where 64-bit ones belong
commands.pipelineBarrier2({ memoryBarriers: [{ srcStageMask: vk.PipelineStageFlags.TRANSFER }] });
// @ts-expect-error: sType is filled in
device.createFence({ sType: vk.StructureType.FENCE_CREATE_INFO });

commands.clearColorImage(image, GENERAL, { float32: [0, 0, 0, 1] }, [{}]);
// @ts-expect-error: two members of a union
commands.clearColorImage(image, GENERAL, { float32: [0, 0, 0, 1], int32: [0, 0, 0, 1] }, [{}]);

physicalDevice.getProperties().limits.bufferImageGranularity satisfies number;
physicalDevice.getMemoryProperties().memoryHeaps[0].size satisfies number;
device.waitForFences([fence], true, 0n) satisfies vk.Result;
device.adopt("Buffer", 1n) satisfies vk.Buffer;
