import type { Handles } from "./generated/types.d.ts";

/** A Vulkan handle that knows its kind, its parent and how to destroy itself. `using` frees it. */
export interface VulkanObject<Kind extends string = string> extends Disposable {
  /** Its type's name without "Vk", such as "Buffer". */
  readonly kind: Kind;
  /** The 64-bit handle, for other libraries. */
  readonly raw: bigint;
  /** From `named`. */
  readonly name: string | undefined;
  /** Whether it may no longer be used. */
  readonly destroyed: boolean;
  /** Names it in errors and leak reports, and for debuggers where VK_EXT_debug_utils is on. */
  named(name: string): this;
  /** Gives up ownership: the handle stays valid, and destroying it is now someone else's job. */
  release(): bigint;
  /** The objects made from this one that are still alive, newest first. */
  liveObjects(): VulkanObject[];
}

/** An object that commands are called on. */
export interface Dispatcher<Kind extends string> extends VulkanObject<Kind> {
  /** Whether the driver provides a command, such as "vkCmdDrawMeshTasksEXT", under any of its names. */
  supports(command: string): boolean;
  /** Wraps a handle that another library made from this object, and takes over destroying it. */
  adopt<Child extends keyof Handles>(kind: Child, raw: bigint): Handles[Child];
  /** Wraps a handle that stays someone else's to destroy. */
  borrow<Child extends keyof Handles>(kind: Child, raw: bigint): Handles[Child];
}
