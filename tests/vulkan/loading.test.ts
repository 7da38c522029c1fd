import { CFunction } from "bun:ffi";
import { expect, test } from "bun:test";
import { join } from "node:path";
import { BunsenError } from "../../engine/base/errors.ts";
import * as vk from "../../engine/vulkan/index.ts";
import { folderWith } from "../support/files.ts";
import { hex, journal, openStub, STUB_PATH, stub } from "./stub-driver.ts";

test("the loader opens from a given path", () => {
  using driver = openStub();
  expect(driver.entry.path).toBe(STUB_PATH);
  expect(driver.instance.raw).toBe(0x8000000000000003n);
});

test("a supplied vkGetInstanceProcAddr is used in place of any library", () => {
  const getInstanceProcAddr = stub.vkGetInstanceProcAddr.ptr;
  using driver = openStub({ getInstanceProcAddr, path: undefined });
  expect(driver.entry).toMatchObject({ path: undefined, getInstanceProcAddr });
  expect(driver.instance.raw).toBe(0x8000000000000003n);
});

test("a loader that is not there is an error that names the file and the remedy", () => {
  const path = join(folderWith(), "libvulkan.so");
  expect(() => vk.loadVulkan({ path })).toThrow(BunsenError);
  expect(() => vk.loadVulkan({ path })).toThrow(/libvulkan\.so\)\.\nTo install it: /);
});

test("each device asks vkGetDeviceProcAddr for its own functions, once, on first use", () => {
  using driver = openStub();
  using second = driver.physicalDevice.createDevice({});
  expect(journal()).toEqual([]);
  for (const device of [driver.device, second, driver.device]) device.waitIdle();
  expect(journal()).toEqual([`GetDeviceProcAddr ${hex(driver.device)}`, `GetDeviceProcAddr ${hex(second)}`]);
});

test("a core command falls back to the name of its extension", () => {
  using driver = openStub();
  driver.commands.endRendering();
  driver.commands.endRenderingKHR();
  expect(journal()).toEqual(["CmdEndRenderingKHR", "CmdEndRenderingKHR"]);
  expect(driver.device.supports("vkCmdEndRendering")).toBe(true);
});

test("an absent command names the extension or version that it needs", () => {
  using driver = openStub();
  expect(driver.device.supports("vkCmdDrawMeshTasksEXT")).toBe(false);
  expect(() => driver.commands.drawMeshTasksEXT(1, 1, 1)).toThrow(
    "vkCmdDrawMeshTasksEXT is not available. It needs VK_EXT_mesh_shader.",
  );
  expect(() => driver.commands.pipelineBarrier2({})).toThrow("It needs Vulkan 1.3 or VK_KHR_synchronization2.");
  expect(() => driver.entry.enumerateInstanceVersion()).toThrow("It needs Vulkan 1.1.");
});

test("a raw function pointer comes out and can be called", () => {
  using driver = openStub();
  const end = CFunction({ ptr: driver.device.getProcAddr("vkCmdEndRenderingKHR"), args: ["u64"], returns: "void" });
  end(driver.commands.raw);
  expect(journal()).toEqual(["CmdEndRenderingKHR"]);
  expect(driver.instance.getProcAddr("vkNoSuchCommand")).toBe(0);
});

test("an intercept is asked once for a command, and sees its calls under every name", () => {
  const events = [];
  const intercept = (command, next) => {
    if (command !== "vkCmdEndRendering") return next;
    events.push("asked");
    return function (...parameters) {
      events.push(this.kind);
      return next.apply(this, parameters);
    };
  };
  using driver = openStub({ intercept });
  driver.commands.endRendering();
  driver.commands.endRenderingKHR();
  expect(events).toEqual(["asked", "CommandBuffer", "CommandBuffer"]);
  expect(journal()).toHaveLength(2);
});

test("an intercept can stand in for a command that the driver lacks", () => {
  using driver = openStub({
    intercept: (command, next) => (command === "vkEnumerateInstanceVersion" ? () => 7 : next),
  });
  expect(driver.entry.enumerateInstanceVersion()).toBe(7);
});

test("flags, enums, results and versions print by name", () => {
  expect(vk.enumName(vk.Format, 37)).toBe("R8G8B8A8_UNORM");
  expect(vk.enumName(vk.Result, -1000069000)).toBe("ERROR_OUT_OF_POOL_MEMORY");
  expect(vk.enumName(vk.Format, 999)).toBe("999");
  expect(vk.flagNames(vk.ShaderStageFlags, 0x1f)).toHaveLength(5);
  expect(vk.flagNames(vk.QueueFlags, 3 | (1 << 31))).toEqual(["GRAPHICS", "COMPUTE", "0x80000000"]);
  expect(vk.flagNames(vk.PipelineStageFlags2, 0x100000000n)).toEqual(["COPY"]);
  expect(vk.flagNames(vk.AccessFlags, 0)).toEqual([]);
  expect(vk.versionName((1 << 22) | (3 << 12) | 230)).toBe("1.3.230");
});
