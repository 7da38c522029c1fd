// Lists the GPUs with bunsen/vulkan: enumerations are arrays, output chains are typed, and numbers print by name.
import { createApp, type PluginHost } from "bunsen";
import * as vk from "bunsen/vulkan";
import { createRawInstance } from "./shared/raw-instance.ts";

function listDevices(app: PluginHost): void {
  for (const device of createRawInstance(app).enumeratePhysicalDevices()) {
    const { deviceName, deviceType, apiVersion } = device.getProperties();
    console.log(
      `${deviceName}: ${vk.enumName(vk.PhysicalDeviceType, deviceType)}, Vulkan ${vk.versionName(apiVersion)}`,
    );
    if (apiVersion >= vk.makeVersion(1, 2)) {
      const { next } = device.getProperties2({ next: { PhysicalDeviceDriverProperties: {} } });
      console.log(
        `  driver: ${next.PhysicalDeviceDriverProperties.driverName} ${next.PhysicalDeviceDriverProperties.driverInfo}`,
      );
    }
    for (const { queueCount, queueFlags } of device.getQueueFamilyProperties()) {
      console.log(`  queues: ${queueCount} x ${vk.flagNames(vk.QueueFlags, queueFlags).join(" | ")}`);
    }
    for (const { heapIndex, propertyFlags } of device.getMemoryProperties().memoryTypes) {
      console.log(`  memory in heap ${heapIndex}: ${vk.flagNames(vk.MemoryPropertyFlags, propertyFlags).join(" | ")}`);
    }
  }
  app.quit();
}

await createApp({ title: "Vulkan devices", plugins: [{ name: "devices", build: listDevices }] }).run();
