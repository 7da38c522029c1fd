import * as vk from "../../engine/vulkan/index.ts";
import { commands } from "./vulkan-tables.ts";

/** Fails the call numbered `index` among those that return a `VkResult`. `seen` lists them all by name. */
export function failingCall(index = -1, result = vk.Result.ERROR_OUT_OF_HOST_MEMORY) {
  const seen: string[] = [];
  const intercept: vk.Intercept = (command, next) => {
    if (JSON.parse(commands[command]).returns !== "Result") return next;
    return function (...parameters) {
      if (seen.push(command) - 1 === index) throw new vk.VulkanError(command, result);
      return next.apply(this, parameters);
    };
  };
  return Object.assign(intercept, { seen });
}

const LOSS_POINTS = {
  submit: "vkQueueSubmit2",
  wait: "vkWaitForFences",
  acquire: "vkAcquireNextImageKHR",
  present: "vkQueuePresentKHR",
};
const REPORT_LOSS = [...Object.values(LOSS_POINTS), "vkDeviceWaitIdle", "vkQueueWaitIdle", "vkGetQueryPoolResults"];

/**
 * `lose("submit")` loses the device at the next such call, or after `skip` of them. That device stays lost, and one
 * made later works. `losses` counts them.
 */
export function deviceLoss() {
  const lost = new WeakSet();
  let planned: { command: string; skip: number } | undefined;
  const intercept: vk.Intercept = (command, next) => {
    if (!REPORT_LOSS.includes(command)) return next;
    return function (this, ...parameters) {
      const device = this.kind === "Device" ? this : this.parents[0];
      if (planned?.command === command && !lost.has(device) && planned.skip-- === 0) {
        planned = undefined;
        // A lost device runs nothing, and its objects may be destroyed at once.
        device.waitIdle();
        lost.add(device);
        control.losses++;
      }
      if (lost.has(device)) throw new vk.VulkanError(command, vk.Result.ERROR_DEVICE_LOST);
      return next.apply(this, parameters);
    };
  };
  const control = Object.assign(intercept, {
    losses: 0,
    lose(at: keyof typeof LOSS_POINTS, skip = 0): void {
      planned = { command: LOSS_POINTS[at], skip };
    },
  });
  return control;
}
