// Generated from engine/ by tools/api. Do not edit: run `./run api`.
/// <reference lib="esnext" />
export { type BoundCommand, type Intercept } from "./command-table.js";
export { createDebugCallback, type DebugCallback, type DebugMessage } from "./debug-messenger.js";
export { type Entry, type LoadOptions, loadVulkan } from "./entry.js";
export { failedWith, VulkanError } from "./errors.js";
export { enumName, flagNames, makeVersion, versionName } from "./names.js";
export { type Dispatcher, type VulkanObject } from "../../engine/vulkan/objects.js";
export { packOnce } from "./packed.js";
export { type Address, type Chain, type Filled, type Flags, type OneOf, type Outcome, type Request, type Response, type Size } from "../../engine/vulkan/values.js";
export * from "../../engine/vulkan/generated/constants.js";
export * from "../../engine/vulkan/generated/enums.js";
export type * from "../../engine/vulkan/generated/types.js";
