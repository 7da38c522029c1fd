import { dlopen } from "bun:ffi";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { loadVulkan } from "../../engine/vulkan/index.ts";
import { compileC } from "./c-compiler.ts";

export const STUB_PATH = compileC(readFileSync(join(import.meta.dir, "stub-driver.c")), "-shared", "-fPIC");

export const { symbols: stub } = dlopen(STUB_PATH, {
  stub_reset: {},
  stub_return: { args: ["i32"] },
  stub_provide_everything: {},
  stub_lists: { args: ["i32", "i32", "i32"] },
  stub_calls: { returns: "u64" },
  stub_take_journal: { returns: "cstring" },
  vkGetInstanceProcAddr: { args: ["ptr", "ptr"], returns: "ptr" },
});

/** What the stub has seen since the last look, a line for each thing. */
export const journal = () => stub.stub_take_journal().split("\n").slice(0, -1);

export const hex = (object) => object.raw.toString(16);

/** Resets the stub and opens a device on it. Disposing destroys whatever is left. */
export function openStub({ instanceInfo = {}, ...options } = {}) {
  stub.stub_reset();
  stub.stub_lists(1, 0, 0);
  const entry = loadVulkan({ path: STUB_PATH, ...options });
  const instance = entry.createInstance(instanceInfo);
  const [physicalDevice] = instance.enumeratePhysicalDevices();
  const device = physicalDevice.createDevice({});
  const commandPool = device.createCommandPool({});
  const [commands] = device.allocateCommandBuffers({ commandPool });
  const dispose = () => {
    stub.stub_return(0);
    for (const object of [...entry.liveObjects(), entry]) object[Symbol.dispose]();
  };
  return { entry, instance, physicalDevice, device, commandPool, commands, [Symbol.dispose]: dispose };
}
