// Times vkCmdDraw, recorded just as bench/bunsen/draw-call.ts records it.
// Usage: draw-call DRAWS WARM_UP RECORDINGS. It reads the SPIR-V of a vertex shader.
#include "clock.h"
#include <stdio.h>
#include <vulkan/vulkan.h>

#define CHECK(call) if ((call) < 0) { fprintf(stderr, "%s failed\n", #call); exit(1); }
#define INFO(type, name, ...) &(type){.sType = VK_STRUCTURE_TYPE_##name, __VA_ARGS__}

static VkPipeline create_pipeline(VkDevice device) {
  static uint32_t code[4096];
  size_t bytes = fread(code, 1, sizeof code, stdin);
  VkShaderModule module;
  VkPipelineLayout layout;
  VkPipeline pipeline;
  CHECK(vkCreateShaderModule(
    device, INFO(VkShaderModuleCreateInfo, SHADER_MODULE_CREATE_INFO, .codeSize = bytes, .pCode = code), NULL, &module));
  CHECK(vkCreatePipelineLayout(device, INFO(VkPipelineLayoutCreateInfo, PIPELINE_LAYOUT_CREATE_INFO), NULL, &layout));
  const VkGraphicsPipelineCreateInfo *info = INFO(VkGraphicsPipelineCreateInfo, GRAPHICS_PIPELINE_CREATE_INFO,
    .layout = layout,
    .stageCount = 1,
    .pStages = INFO(VkPipelineShaderStageCreateInfo, PIPELINE_SHADER_STAGE_CREATE_INFO,
      .stage = VK_SHADER_STAGE_VERTEX_BIT, .module = module, .pName = "main"),
    .pVertexInputState = INFO(VkPipelineVertexInputStateCreateInfo, PIPELINE_VERTEX_INPUT_STATE_CREATE_INFO),
    .pInputAssemblyState = INFO(VkPipelineInputAssemblyStateCreateInfo, PIPELINE_INPUT_ASSEMBLY_STATE_CREATE_INFO,
      .topology = VK_PRIMITIVE_TOPOLOGY_TRIANGLE_LIST),
    .pRasterizationState = INFO(VkPipelineRasterizationStateCreateInfo, PIPELINE_RASTERIZATION_STATE_CREATE_INFO,
      .rasterizerDiscardEnable = VK_TRUE, .lineWidth = 1));
  CHECK(vkCreateGraphicsPipelines(device, VK_NULL_HANDLE, 1, info, NULL, &pipeline));
  return pipeline;
}

int main(int argc, char **argv) {
  if (argc != 4) return 2;
  int draws = atoi(argv[1]), warm_up = atoi(argv[2]), recordings = atoi(argv[3]);
  VkInstance instance;
  VkPhysicalDevice gpu;
  VkPhysicalDeviceProperties properties;
  VkDevice device;
  VkCommandPool pool;
  VkCommandBuffer commands;
  CHECK(vkCreateInstance(INFO(VkInstanceCreateInfo, INSTANCE_CREATE_INFO,
    .pApplicationInfo = INFO(VkApplicationInfo, APPLICATION_INFO, .apiVersion = VK_API_VERSION_1_3)), NULL, &instance));
  CHECK(vkEnumeratePhysicalDevices(instance, &(uint32_t){1}, &gpu));
  vkGetPhysicalDeviceProperties(gpu, &properties);
  CHECK(vkCreateDevice(gpu, INFO(VkDeviceCreateInfo, DEVICE_CREATE_INFO,
    .pNext = INFO(VkPhysicalDeviceVulkan13Features, PHYSICAL_DEVICE_VULKAN_1_3_FEATURES, .dynamicRendering = VK_TRUE),
    .queueCreateInfoCount = 1,
    .pQueueCreateInfos = INFO(VkDeviceQueueCreateInfo, DEVICE_QUEUE_CREATE_INFO,
      .queueCount = 1, .pQueuePriorities = &(float){1})), NULL, &device));
  VkPipeline pipeline = create_pipeline(device);
  CHECK(vkCreateCommandPool(device, INFO(VkCommandPoolCreateInfo, COMMAND_POOL_CREATE_INFO), NULL, &pool));
  CHECK(vkAllocateCommandBuffers(device, INFO(VkCommandBufferAllocateInfo, COMMAND_BUFFER_ALLOCATE_INFO,
    .commandPool = pool, .commandBufferCount = 1), &commands));
  // Straight into the driver, past the loader.
  PFN_vkCmdDraw draw = (PFN_vkCmdDraw)vkGetDeviceProcAddr(device, "vkCmdDraw");

  double *times = malloc((warm_up + recordings) * sizeof(double));
  for (int recording = 0; recording < warm_up + recordings; recording++) {
    CHECK(vkResetCommandPool(device, pool, 0));
    CHECK(vkBeginCommandBuffer(commands, INFO(VkCommandBufferBeginInfo, COMMAND_BUFFER_BEGIN_INFO)));
    vkCmdBeginRendering(commands, INFO(VkRenderingInfo, RENDERING_INFO, .renderArea.extent = {1, 1}, .layerCount = 1));
    vkCmdBindPipeline(commands, VK_PIPELINE_BIND_POINT_GRAPHICS, pipeline);
    double start = nanoseconds();
    for (int index = 0; index < draws; index++) draw(commands, 3, 1, 0, index);
    times[recording] = (nanoseconds() - start) / draws;
    vkCmdEndRendering(commands);
    CHECK(vkEndCommandBuffer(commands));
  }
  printf("{\"ns\":%.4f,\"device\":\"%s\"}\n", median(times + warm_up, recordings), properties.deviceName);
}
