// bunsen/vulkan: the whole Vulkan API, typed, with no struct packing.
export type { BoundCommand, Intercept } from "./command-table.ts";
export { createDebugCallback, type DebugCallback, type DebugMessage } from "./debug-messenger.ts";
export { type Entry, type LoadOptions, loadVulkan } from "./entry.ts";
export { failedWith, VulkanError } from "./errors.ts";
export * from "./generated/constants.ts";
export * from "./generated/enums.js";
export type * from "./generated/types.d.ts";
export { enumName, flagNames, makeVersion, versionName } from "./names.ts";
export type { Dispatcher, VulkanObject } from "./objects.ts";
export { packOnce } from "./packed.ts";
export type { Address, Chain, Filled, Flags, OneOf, Outcome, Request, Response, Size } from "./values.ts";
