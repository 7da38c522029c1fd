// A driver that does on demand what real ones rarely do, and writes down what C sees of each call.
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <vulkan/vulkan_core.h>

// Every handle has its top and bottom bits set, so none survives a trip through a double.
#define FIRST_HANDLE 0x8000000000000001ull
#define NEW(type) ((type)(state.handle += 2))
#define RAW(handle) ((unsigned long long)(handle))

static struct {
  uint64_t handle, calls;
  char journal[4096];
  // Set by tests.
  int result, everything, items, growth, growths;
  PFN_vkDebugUtilsMessengerCallbackEXT callback;
} state = {.handle = FIRST_HANDLE};

void stub_reset(void) { memset(&state, 0, sizeof state); state.handle = FIRST_HANDLE; }
void stub_return(int result) { state.result = result; }
void stub_provide_everything(void) { state.everything = 1; }
// Lists have `items` elements, and change by `growth` after each of the next `growths` queries of their length.
void stub_lists(int items, int growth, int growths) { state.items = items; state.growth = growth; state.growths = growths; }
uint64_t stub_calls(void) { return state.calls; }
const char* stub_take_journal(void) {
  static char taken[sizeof state.journal];
  strcpy(taken, state.journal);
  state.journal[0] = 0;
  return taken;
}

static void note(const char* format, ...) {
  size_t used = strlen(state.journal);
  va_list arguments;
  va_start(arguments, format);
  vsnprintf(state.journal + used, sizeof state.journal - used, format, arguments);
  va_end(arguments);
}

static unsigned long long user_data(const VkAllocationCallbacks* allocator) { return allocator ? RAW(allocator->pUserData) : 0; }

static VkResult enumerate(uint32_t* count, const void* list) {
  uint32_t items = state.items;
  state.calls++;
  if (list && *count < items) return VK_INCOMPLETE;
  *count = items;
  if (!list && state.growths-- > 0) state.items += state.growth;
  return VK_SUCCESS;
}

static void call_back(void) {
  VkDebugUtilsObjectNameInfoEXT object = {.objectType = VK_OBJECT_TYPE_BUFFER, .objectHandle = FIRST_HANDLE, .pObjectName = "café"};
  VkDebugUtilsMessengerCallbackDataEXT data = {.pMessage = "from C", .objectCount = 1, .pObjects = &object};
  if (state.callback) state.callback(VK_DEBUG_UTILS_MESSAGE_SEVERITY_ERROR_BIT_EXT, VK_DEBUG_UTILS_MESSAGE_TYPE_VALIDATION_BIT_EXT, &data, NULL);
}

static VkResult nothing(void) { state.calls++; return state.result; }

#define CREATE(name, Type) \
  static VkResult name(void* parent, const void* info, const VkAllocationCallbacks* allocator, Type* made) { \
    if (state.result == VK_SUCCESS) *made = NEW(Type); \
    return state.result; \
  }
#define DESTROY(name) \
  static void name(void* parent, void* handle, const VkAllocationCallbacks* allocator) { \
    note(#name " %llx from %llx allocator %llu\n", RAW(handle), RAW(parent), user_data(allocator)); \
  }

CREATE(CreateDevice, VkDevice)
CREATE(CreateFence, VkFence) DESTROY(DestroyFence)
CREATE(CreateCommandPool, VkCommandPool) DESTROY(DestroyCommandPool)
CREATE(CreatePipelineLayout, VkPipelineLayout) DESTROY(DestroyPipelineLayout)
CREATE(CreateHeadlessSurfaceEXT, VkSurfaceKHR) DESTROY(DestroySurfaceKHR)
CREATE(CreateSwapchainKHR, VkSwapchainKHR) DESTROY(DestroySwapchainKHR)
DESTROY(DestroyBuffer) DESTROY(DestroyPipeline) DESTROY(DestroyPipelineBinaryKHR)

static VkResult CreateInstance(const VkInstanceCreateInfo* info, const VkAllocationCallbacks* allocator, VkInstance* made) {
  const VkDebugUtilsMessengerCreateInfoEXT* messenger = info->pNext;
  if (messenger) state.callback = messenger->pfnUserCallback;
  if (info->pApplicationInfo) note("application %s\n", info->pApplicationInfo->pApplicationName);
  for (uint32_t index = 0; index < info->enabledLayerCount; index++) note("layer %s\n", info->ppEnabledLayerNames[index]);
  *made = NEW(VkInstance);
  return VK_SUCCESS;
}

static void DestroyDevice(VkDevice device, const VkAllocationCallbacks* allocator) {
  note("DestroyDevice %llx allocator %llu\n", RAW(device), user_data(allocator));
}

static VkResult EnumeratePhysicalDevices(VkInstance instance, uint32_t* count, VkPhysicalDevice* list) {
  VkResult result = enumerate(count, list);
  for (uint32_t index = 0; list && index < *count; index++) list[index] = (VkPhysicalDevice)(0xf000000000000001 + index);
  return result;
}

static VkResult GetSwapchainImagesKHR(VkDevice device, VkSwapchainKHR swapchain, uint32_t* count, VkImage* list) {
  return EnumeratePhysicalDevices(NULL, count, (VkPhysicalDevice*)list);
}

static VkResult GetPipelineCacheData(VkDevice device, VkPipelineCache cache, size_t* size, uint8_t* data) {
  uint32_t count = *size;
  VkResult result = enumerate(&count, data);
  for (uint32_t index = 0; data && index < count; index++) data[index] = index + 1;
  *size = count;
  return result;
}

static void GetDeviceQueue(VkDevice device, uint32_t family, uint32_t index, VkQueue* queue) { *queue = (VkQueue)0xe000000000000001; }

static VkResult AllocateCommandBuffers(VkDevice device, const VkCommandBufferAllocateInfo* info, VkCommandBuffer* list) {
  for (uint32_t index = 0; index < info->commandBufferCount; index++) list[index] = NEW(VkCommandBuffer);
  return VK_SUCCESS;
}

static VkResult CreateBuffer(VkDevice device, const VkBufferCreateInfo* info, const VkAllocationCallbacks* allocator, VkBuffer* made) {
  note("buffer size %llu usage %u families", RAW(info->size), info->usage);
  for (uint32_t index = 0; index < info->queueFamilyIndexCount; index++) note(" %u", info->pQueueFamilyIndices[index]);
  note(info->pQueueFamilyIndices ? " types" : " null types");
  for (const VkBaseInStructure* link = (const void*)info; link; link = link->pNext) note(" %d", link->sType);
  note("\n");
  return CreateFence(device, info, allocator, (VkFence*)made);
}

// A pipeline whose entry point is called "broken" fails. Each reports how long it took.
static VkResult CreateComputePipelines(VkDevice device, VkPipelineCache cache, uint32_t count, const VkComputePipelineCreateInfo* infos,
                                       const VkAllocationCallbacks* allocator, VkPipeline* list) {
  VkResult result = VK_SUCCESS;
  for (uint32_t index = 0; index < count; index++) {
    const VkPipelineCreationFeedbackCreateInfo* feedback = infos[index].pNext;
    if (feedback) feedback->pPipelineCreationFeedback->duration = 1234;
    int broken = strcmp(infos[index].stage.pName, "broken") == 0;
    list[index] = broken ? VK_NULL_HANDLE : NEW(VkPipeline);
    if (broken) result = state.result;
  }
  return result;
}

static VkResult CreateSharedSwapchainsKHR(VkDevice device, uint32_t count, const void* infos, const void* allocator, VkSwapchainKHR* list) {
  for (uint32_t index = 0; index < count; index++) list[index] = NEW(VkSwapchainKHR); // undefined after a failure
  return state.result;
}

// VkPipelineBinaryHandlesInfoKHR, which older headers lack.
typedef struct { VkStructureType type; const void* next; uint32_t count; uint64_t* binaries; } BinaryHandles;

static VkResult CreatePipelineBinariesKHR(VkDevice device, const void* info, const void* allocator, BinaryHandles* handles) {
  for (uint32_t index = 0; handles->binaries && index < handles->count; index++) handles->binaries[index] = NEW(uint64_t);
  handles->count = 2;
  return VK_SUCCESS;
}

static VkResult RegisterCustomBorderColorEXT(VkDevice device, const void* color, VkBool32 requested, uint32_t* index) {
  *index += 1;
  return VK_SUCCESS;
}

static VkResult AcquireNextImageKHR(VkDevice device, VkSwapchainKHR swapchain, uint64_t timeout, VkSemaphore semaphore, VkFence fence, uint32_t* index) {
  note("acquire timeout %llu semaphore %llx fence %llx\n", RAW(timeout), RAW(semaphore), RAW(fence));
  *index = UINT32_MAX;
  return state.result;
}

static VkResult QueuePresentKHR(VkQueue queue, const VkPresentInfoKHR* info) {
  if (info->pResults) info->pResults[info->swapchainCount - 1] = state.result;
  return state.result;
}

static VkResult WaitForFences(VkDevice device, uint32_t count, const VkFence* fences, VkBool32 all, uint64_t timeout) {
  for (uint32_t index = 0; index < count; index++) note("wait %llx all %u\n", RAW(fences[index]), all);
  return state.result;
}

static VkResult MapMemory(VkDevice device, VkDeviceMemory memory, VkDeviceSize offset, VkDeviceSize size, VkFlags flags, void** data) {
  *data = (void*)offset;
  return VK_SUCCESS;
}

static void GetPhysicalDeviceProperties(VkPhysicalDevice device, VkPhysicalDeviceProperties* properties) {
  memset(properties->deviceName, 'x', sizeof properties->deviceName);
  memset(properties->pipelineCacheUUID, 'y', sizeof properties->pipelineCacheUUID);
  properties->limits.maxDrawIndexedIndexValue = UINT32_MAX;
  properties->limits.minTexelOffset = -8;
  properties->limits.pointSizeRange[1] = 0.5f;
}

static void GetPhysicalDeviceFormatProperties2(VkPhysicalDevice device, VkFormat format, VkFormatProperties2* properties) {
  VkDrmFormatModifierPropertiesListEXT* list = properties->pNext;
  properties->formatProperties.bufferFeatures = format;
  if (!list) return;
  VkDrmFormatModifierPropertiesEXT* modifiers = list->pDrmFormatModifierProperties;
  enumerate(&list->drmFormatModifierCount, modifiers);
  for (uint32_t index = 0; modifiers && index < list->drmFormatModifierCount; index++) modifiers[index].drmFormatModifier = UINT64_MAX - index;
}

static VkResult GetPipelineExecutableInternalRepresentationsKHR(VkDevice device, const void* info, uint32_t* count,
                                                                VkPipelineExecutableInternalRepresentationKHR* list) {
  VkResult result = enumerate(count, list);
  for (uint32_t index = 0; list && index < *count; index++) {
    if (list[index].sType != VK_STRUCTURE_TYPE_PIPELINE_EXECUTABLE_INTERNAL_REPRESENTATION_KHR) abort();
    if (list[index].pData) memset(list[index].pData, 7, list[index].dataSize);
    list[index].dataSize = index + 1;
  }
  return result;
}

// The next two read their inputs only after the callback, and answer with a function of them.
static void GetImageSubresourceLayout(VkDevice device, VkImage image, const VkImageSubresource* subresource, VkSubresourceLayout* layout) {
  layout->offset = subresource->mipLevel;
  if (subresource->arrayLayer) call_back();
  layout->size = 3ull * subresource->mipLevel;
}

static void GetShaderModuleCreateInfoIdentifierEXT(VkDevice device, const VkShaderModuleCreateInfo* info, VkShaderModuleIdentifierEXT* made) {
  call_back();
  made->identifierSize = info->codeSize;
  memcpy(made->identifier, info->pCode, info->codeSize);
}

static void CmdFillBuffer(VkCommandBuffer commands, VkBuffer buffer, VkDeviceSize offset, VkDeviceSize size, uint32_t data) {
  note("fill %llx in %llx offset %llu whole %d data %u\n", RAW(buffer), RAW(commands), RAW(offset), size == VK_WHOLE_SIZE, data);
}

static void CmdSetCheckpointNV(VkCommandBuffer commands, const void* marker) { note("checkpoint %llx\n", RAW(marker)); }

static void CmdClearColorImage(VkCommandBuffer commands, VkImage image, VkImageLayout layout, const VkClearColorValue* color,
                               uint32_t count, const VkImageSubresourceRange* ranges) {
  note("clear %g %d ranges %u levels %u layers %u\n", color->float32[0], color->int32[3], count, ranges->levelCount, ranges->layerCount);
}

static void CmdBindVertexBuffers2(VkCommandBuffer commands, uint32_t first, uint32_t count, const VkBuffer* buffers,
                                  const VkDeviceSize* offsets, const VkDeviceSize* sizes, const VkDeviceSize* strides) {
  for (uint32_t index = 0; index < count; index++) note("bind %llx at %llu sizes %d\n", RAW(buffers[index]), RAW(offsets[index]), sizes != NULL);
}

static void CmdDrawMultiEXT(VkCommandBuffer commands, uint32_t count, const char* draws, uint32_t instances, uint32_t first, uint32_t stride) {
  for (uint32_t index = 0; index < count; index++) note("draw %u\n", ((const VkMultiDrawInfoEXT*)(draws + index * stride))->vertexCount);
}

static void CmdEndRenderingKHR(VkCommandBuffer commands) { note("CmdEndRenderingKHR\n"); }

static PFN_vkVoidFunction GetDeviceProcAddr(VkDevice device, const char* name);
#define OFFER(function) if (strcmp(name, "vk" #function) == 0) return (PFN_vkVoidFunction)function;
#define IGNORE(function) if (strcmp(name, "vk" #function) == 0) return (PFN_vkVoidFunction)nothing;

// Device functions are not on offer here, so they can only have come from vkGetDeviceProcAddr.
PFN_vkVoidFunction vkGetInstanceProcAddr(VkInstance instance, const char* name) {
  OFFER(GetDeviceProcAddr)
  if (state.everything) return (PFN_vkVoidFunction)nothing;
  if (instance && instance != (VkInstance)(FIRST_HANDLE + 2)) return NULL;
  OFFER(CreateInstance)
  if (!instance) return NULL;
  IGNORE(DestroyInstance) OFFER(EnumeratePhysicalDevices) OFFER(CreateDevice) OFFER(CreateHeadlessSurfaceEXT) OFFER(DestroySurfaceKHR)
  OFFER(GetPhysicalDeviceProperties) OFFER(GetPhysicalDeviceFormatProperties2)
  return NULL;
}

static PFN_vkVoidFunction GetDeviceProcAddr(VkDevice device, const char* name) {
  if (strcmp(name, "vkDeviceWaitIdle") == 0) note("GetDeviceProcAddr %llx\n", RAW(device));
  OFFER(GetDeviceProcAddr)
  if (state.everything) return (PFN_vkVoidFunction)nothing;
  OFFER(DestroyDevice) IGNORE(DeviceWaitIdle) OFFER(GetDeviceQueue) OFFER(MapMemory)
  OFFER(CreateBuffer) OFFER(DestroyBuffer) OFFER(CreateFence) OFFER(DestroyFence) OFFER(WaitForFences)
  OFFER(CreateCommandPool) OFFER(DestroyCommandPool) OFFER(AllocateCommandBuffers) IGNORE(FreeCommandBuffers)
  OFFER(CreatePipelineLayout) OFFER(DestroyPipelineLayout) OFFER(CreateComputePipelines) OFFER(DestroyPipeline)
  OFFER(GetPipelineCacheData) OFFER(CreatePipelineBinariesKHR) OFFER(DestroyPipelineBinaryKHR)
  OFFER(CreateSwapchainKHR) OFFER(CreateSharedSwapchainsKHR) OFFER(DestroySwapchainKHR) OFFER(GetSwapchainImagesKHR)
  OFFER(AcquireNextImageKHR) OFFER(QueuePresentKHR) OFFER(RegisterCustomBorderColorEXT)
  OFFER(GetPipelineExecutableInternalRepresentationsKHR) OFFER(GetImageSubresourceLayout) OFFER(GetShaderModuleCreateInfoIdentifierEXT)
  OFFER(CmdFillBuffer) OFFER(CmdSetCheckpointNV) OFFER(CmdClearColorImage) OFFER(CmdBindVertexBuffers2) OFFER(CmdDrawMultiEXT)
  OFFER(CmdEndRenderingKHR)
  return NULL;
}
