// A triangle on bunsen/vulkan alone, with every object and barrier made by hand. It is drawn into an image of its own,
// which is then copied to the window or, for a screenshot, to a buffer. To stay short, it waits for each frame.
import { toArrayBuffer } from "bun:ffi";
import { BunsenError, createApp, Display, defineSystem, type PluginHost, type RgbaImage, windowPlugin } from "bunsen";
import { compileShader } from "bunsen/gpu";
import * as vk from "bunsen/vulkan";
import { createRawInstance } from "./shared/raw-instance.ts";
import { type RawFrame, RawSwapchain } from "./shared/raw-swapchain.ts";

const FORMAT = vk.Format.R8G8B8A8_SRGB;
const { COLOR } = vk.ImageAspectFlags;
const { UNDEFINED, COLOR_ATTACHMENT_OPTIMAL, TRANSFER_SRC_OPTIMAL, TRANSFER_DST_OPTIMAL, PRESENT_SRC_KHR } =
  vk.ImageLayout;

async function createPipeline(device: vk.Device, layout: vk.PipelineLayout, extent: vk.Extent2D): Promise<vk.Pipeline> {
  using vertex = device.createShaderModule({ code: await compileShader("examples/triangle.vert") });
  using fragment = device.createShaderModule({ code: await compileShader("examples/flat.frag") });
  const { R, G, B, A } = vk.ColorComponentFlags;
  const info: vk.GraphicsPipelineCreateInfo = {
    layout,
    stages: [
      { stage: vk.ShaderStageFlags.VERTEX, module: vertex },
      { stage: vk.ShaderStageFlags.FRAGMENT, module: fragment },
    ],
    vertexInputState: {},
    inputAssemblyState: { topology: vk.PrimitiveTopology.TRIANGLE_LIST },
    viewportState: { viewports: [extent], scissors: [{ extent }] },
    rasterizationState: {},
    multisampleState: {},
    colorBlendState: { attachments: [{ colorWriteMask: R | G | B | A }] },
    next: { PipelineRenderingCreateInfo: { colorAttachmentFormats: [FORMAT] } },
  };
  return device.createGraphicsPipelines(undefined, [info]).value[0];
}

/** The bluntest barrier: everything before it finishes before anything after it starts. */
function transition(
  commands: vk.CommandBuffer,
  image: vk.Image,
  oldLayout: vk.ImageLayout,
  newLayout: vk.ImageLayout,
): void {
  const { ALL_COMMANDS } = vk.PipelineStageFlags2;
  const { MEMORY_READ, MEMORY_WRITE } = vk.AccessFlags2;
  const scope = {
    srcStageMask: ALL_COMMANDS,
    srcAccessMask: MEMORY_WRITE,
    dstStageMask: ALL_COMMANDS,
    dstAccessMask: MEMORY_READ | MEMORY_WRITE,
  };
  commands.pipelineBarrier2({
    imageMemoryBarriers: [{ ...scope, image, oldLayout, newLayout, subresourceRange: { aspectMask: COLOR } }],
  });
}

async function build(app: PluginHost): Promise<void> {
  const { window, size } = app.world.resource(Display);
  const instance = createRawInstance(app, window?.instanceExtensions);
  const surface = window && app.own(instance.adopt("SurfaceKHR", window.createSurface(instance.raw)));

  const familyOn = (gpu: vk.PhysicalDevice): number =>
    gpu
      .getQueueFamilyProperties()
      .findIndex(
        ({ queueFlags }, index) =>
          queueFlags & vk.QueueFlags.GRAPHICS && (!surface || gpu.getSurfaceSupportKHR(index, surface)),
      );
  const gpu = instance.enumeratePhysicalDevices().find((each, index) => {
    const { apiVersion, deviceName } = each.getProperties();
    const wanted = app.settings.gpu ?? "";
    const chosen = /^\d$/.test(wanted)
      ? Number(wanted) === index
      : deviceName.toLowerCase().includes(wanted.toLowerCase());
    return chosen && apiVersion >= vk.makeVersion(1, 3) && familyOn(each) >= 0;
  });
  if (!gpu) throw new BunsenError("Found no such GPU with Vulkan 1.3.");
  const queueFamilyIndex = familyOn(gpu);
  const extensions: string[] = [vk.Extension.KHR_portability_subset, ...(surface ? [vk.Extension.KHR_swapchain] : [])];
  const device = app.own(
    gpu.createDevice({
      queueCreateInfos: [{ queueFamilyIndex, queuePriorities: [1] }],
      enabledExtensionNames: gpu
        .enumerateDeviceExtensionProperties()
        .map(({ extensionName }) => extensionName)
        .filter((name) => extensions.includes(name)),
      next: { PhysicalDeviceVulkan13Features: { dynamicRendering: true, synchronization2: true } },
    }),
  );
  const queue = device.getQueue(queueFamilyIndex, 0);
  const allocate = ({ size, memoryTypeBits }: vk.Filled<vk.MemoryRequirements>, flags: number): vk.DeviceMemory => {
    const memoryTypeIndex = gpu
      .getMemoryProperties()
      .memoryTypes.findIndex(
        ({ propertyFlags }, index) => memoryTypeBits & (1 << index) && (propertyFlags & flags) === flags,
      );
    return device.allocateMemory({ allocationSize: size, memoryTypeIndex });
  };

  const usage = vk.ImageUsageFlags.COLOR_ATTACHMENT | vk.ImageUsageFlags.TRANSFER_SRC;
  const image = app.own(device.createImage({ imageType: vk.ImageType.TYPE_2D, format: FORMAT, extent: size, usage }));
  device.bindImageMemory(
    image,
    app.own(allocate(device.getImageMemoryRequirements(image), vk.MemoryPropertyFlags.DEVICE_LOCAL)),
    0,
  );
  const imageView = app.own(
    device.createImageView({
      image,
      viewType: vk.ImageViewType.TYPE_2D,
      format: FORMAT,
      subresourceRange: { aspectMask: COLOR },
    }),
  );
  const pipeline = app.own(await createPipeline(device, app.own(device.createPipelineLayout({})), size));
  const commandPool = app.own(device.createCommandPool({ queueFamilyIndex }));
  const [commands] = device.allocateCommandBuffers({ commandPool });
  const swapchain = window && surface && app.own(new RawSwapchain(gpu, device, surface, window));

  const { deviceName } = gpu.getProperties();
  const output = { waitedMilliseconds: 0, visible: true, drawCalls: 0, capture };
  app.setOutput(output);
  app.report((report) =>
    Object.assign(report, size, {
      device: deviceName,
      drawCalls: output.drawCalls,
      swapchainRebuilds: swapchain?.rebuilds ?? 0,
    }),
  );

  function drawThen(copy: () => void, semaphores: vk.SubmitInfo2 = {}): void {
    device.resetCommandPool(commandPool);
    commands.begin({});
    transition(commands, image, UNDEFINED, COLOR_ATTACHMENT_OPTIMAL);
    const clearValue = { color: { float32: [0, 0, 0, 1] } };
    commands.beginRendering({
      renderArea: { extent: size },
      colorAttachments: [
        { imageView, imageLayout: COLOR_ATTACHMENT_OPTIMAL, loadOp: vk.AttachmentLoadOp.CLEAR, clearValue },
      ],
    });
    commands.bindPipeline(vk.PipelineBindPoint.GRAPHICS, pipeline);
    commands.draw(3, 1, 0, 0);
    output.drawCalls = 1;
    commands.endRendering();
    transition(commands, image, COLOR_ATTACHMENT_OPTIMAL, TRANSFER_SRC_OPTIMAL);
    copy();
    commands.end();
    queue.submit2([{ ...semaphores, commandBufferInfos: [{ commandBuffer: commands }] }]);
    const start = performance.now();
    queue.waitIdle();
    output.waitedMilliseconds += performance.now() - start;
  }

  function drawFrame(): void {
    const frame = swapchain?.acquire();
    output.visible = !swapchain || frame !== undefined;
    if (frame) drawToWindow(frame);
    else drawThen(() => {});
  }

  function drawToWindow(frame: RawFrame): void {
    const stageMask = vk.PipelineStageFlags2.ALL_COMMANDS;
    const blit = {
      srcSubresource: { aspectMask: COLOR },
      srcOffsets: [{}, { x: size.width, y: size.height, z: 1 }],
      dstSubresource: { aspectMask: COLOR },
      dstOffsets: [{}, { x: frame.extent.width, y: frame.extent.height, z: 1 }],
    };
    drawThen(
      () => {
        transition(commands, frame.image, UNDEFINED, TRANSFER_DST_OPTIMAL);
        commands.blitImage(image, TRANSFER_SRC_OPTIMAL, frame.image, TRANSFER_DST_OPTIMAL, [blit], vk.Filter.LINEAR);
        transition(commands, frame.image, TRANSFER_DST_OPTIMAL, PRESENT_SRC_KHR);
      },
      {
        waitSemaphoreInfos: [{ semaphore: frame.acquired, stageMask }],
        signalSemaphoreInfos: [{ semaphore: frame.rendered, stageMask }],
      },
    );
    swapchain?.present(queue, frame);
  }

  function capture(): RgbaImage {
    const bytes = size.width * size.height * 4;
    const { HOST_VISIBLE, HOST_COHERENT } = vk.MemoryPropertyFlags;
    using buffer = device.createBuffer({ size: bytes, usage: vk.BufferUsageFlags.TRANSFER_DST });
    using memory = allocate(device.getBufferMemoryRequirements(buffer), HOST_VISIBLE | HOST_COHERENT);
    device.bindBufferMemory(buffer, memory, 0);
    drawThen(() => {
      commands.copyImageToBuffer(image, TRANSFER_SRC_OPTIMAL, buffer, [
        { imageSubresource: { aspectMask: COLOR }, imageExtent: size },
      ]);
      const written = { srcStageMask: vk.PipelineStageFlags2.COPY, srcAccessMask: vk.AccessFlags2.TRANSFER_WRITE };
      commands.pipelineBarrier2({
        memoryBarriers: [
          { ...written, dstStageMask: vk.PipelineStageFlags2.HOST, dstAccessMask: vk.AccessFlags2.HOST_READ },
        ],
      });
    });
    return { ...size, pixels: new Uint8Array(toArrayBuffer(device.mapMemory(memory, 0, bytes), 0, bytes)).slice() };
  }

  app.addSystems(defineSystem("draw", "render", drawFrame));
}

await createApp({ title: "Vulkan triangle", plugins: [windowPlugin(), { name: "triangle", build }] }).run();
