// Which commands begin and end objects, and whose children those objects are.
import type { CommandDescription } from "./description.ts";
import { handles } from "./generated/tables.ts";
import { expectHandle, Handle } from "./handle.ts";
import { type Command, inputsOf } from "./native-call.ts";
import type { Wrap } from "./scalar-codecs.ts";

interface CreateInfo {
  flags?: number;
  commandPool?: Handle;
  descriptorPool?: Handle;
  surface?: Handle;
  enabledExtensionNames?: readonly string[];
}

/** Makes objects of the handles that one call returns. */
export function wrapperFor(owner: Handle, description: CommandDescription, inputs: unknown[]): Wrap {
  const [first] = inputs;
  // A swapchain's images end with the swapchain, not with the device.
  if (!description.creates) return (kind, raw) => (first instanceof Handle ? first : owner).borrow(kind, raw);

  const allocator = inputs[inputsOf(description).findIndex(({ type }) => type === "AllocationCallbacks")];
  let made = 0;
  return (kind, raw) => {
    const info = ((Array.isArray(first) ? first[made++] : first) ?? {}) as CreateInfo;
    const { destructor, pooled } = handles[kind];
    const parent = (pooled && (info.commandPool ?? info.descriptorPool)) || owner;
    const created = parent.adopt(kind, raw, pooled ? "pooled" : destructor ? "owned" : "borrowed");
    created.origin = { flags: info.flags, allocator: allocator && { ...allocator } };
    if (kind === "SwapchainKHR" && info.surface) created.dependOn(info.surface);
    if (kind === "Instance")
      created.table.debugUtils = info.enabledExtensionNames?.includes("VK_EXT_debug_utils") ?? false;
    return created;
  };
}

/** Adds the bookkeeping to a command that ends objects. Any other command comes back as it is. */
export function trackingDestruction(method: string, description: CommandDescription, call: Command): Command {
  if (method === "resetDescriptorPool") {
    return function (pool, flags) {
      call.call(this, pool, flags);
      (pool as Handle).forgetChildren();
    };
  }
  if (method === "destroy") {
    return function (allocator) {
      this.assertChildless();
      call.call(this, allocator ?? this.origin?.allocator);
      this.forget();
    };
  }
  const kind = inputsOf(description).find(({ type }) => handles[type]?.destructor === method)?.type;
  if (!kind) return call;
  if (handles[kind].pooled) {
    return function (pool, objects) {
      call.call(this, pool, objects);
      for (const object of (objects ?? []) as (Handle | undefined)[]) object?.forget();
    };
  }
  return function (value, allocator) {
    if (value === undefined) return;
    const object = expectHandle(value, kind, method);
    const [parent] = object.parents;
    if (parent !== this && object.ownership === "owned") throw new Error(`${method}: ${object} belongs to ${parent}.`);
    object.assertChildless();
    call.call(this, object, allocator ?? object.origin?.allocator);
    object.forget();
  };
}
