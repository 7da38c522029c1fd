import type { CommandTable } from "./command-table.ts";
import { DescriptorPoolCreateFlags } from "./generated/enums.js";
import { handles } from "./generated/tables.ts";

/** Owned objects must be destroyed before their parent. Pooled and borrowed ones just end with it. */
export type Ownership = "owned" | "pooled" | "borrowed";

type Method = (...parameters: unknown[]) => unknown;

/** The one class behind every `VulkanObject`. A `CommandTable` adds the commands of dispatchable kinds. */
export class Handle implements Disposable {
  name: string | undefined = undefined;
  destroyed = false;
  /** `raw` in the form that the FFI passes fastest. */
  readonly argument: number | bigint;
  /** What destroying it needs to know of how it was created. */
  origin: { flags?: number; allocator?: unknown } | undefined = undefined;
  readonly parents: Handle[] = [];
  #disposalTried = false;
  #children: Set<Handle> | undefined;
  #borrowed: Map<string, Handle> | undefined;

  constructor(
    readonly kind: string,
    readonly raw: bigint,
    readonly table: CommandTable,
    public ownership: Ownership,
  ) {
    this.argument = raw <= Number.MAX_SAFE_INTEGER ? Number(raw) : raw;
  }

  /** Ties this object's life to `parent`'s. The first parent is the one that destroys it. */
  dependOn(parent: Handle): this {
    this.parents.push(parent);
    parent.#children ??= new Set();
    parent.#children.add(this);
    return this;
  }

  adopt(kind: string, raw: bigint, ownership: Ownership = "owned"): Handle {
    if (!Object.hasOwn(handles, kind)) throw new TypeError(`Vulkan has no handle called ${kind}.`);
    if (typeof raw !== "bigint" || raw <= 0n) throw new TypeError(`A raw ${kind} must be a bigint above 0.`);
    this.assertAlive("adopt");
    const { destructor = "", pooled } = handles[kind];
    if (ownership === "owned" && destructor !== "destroy" && (pooled || !(destructor in this))) {
      throw new TypeError(`${this} could not destroy a ${kind}. Adopt it from the object that made it, or borrow it.`);
    }
    return this.table.wrap(kind, raw, ownership).dependOn(this);
  }

  /** Asking twice for one handle gives one object, so that queues and images can be compared. */
  borrow(kind: string, raw: bigint): Handle {
    this.#borrowed ??= new Map();
    const key = `${kind} ${raw}`;
    const known = this.#borrowed.get(key);
    if (known && !known.destroyed) return known;
    const handle = this.adopt(kind, raw, "borrowed");
    this.#borrowed.set(key, handle);
    return handle;
  }

  release(): bigint {
    this.assertAlive("release");
    this.ownership = "borrowed";
    return this.raw;
  }

  supports(command: string): boolean {
    this.assertAlive("supports");
    return this.table.find(command) !== 0;
  }

  named(name: string): this {
    this.name = name;
    const device = this.#nearest("Device");
    if (device && this.table.debugUtils) {
      const { objectType } = handles[this.kind];
      device.call("setDebugUtilsObjectNameEXT", { objectType, objectHandle: this.raw, objectName: name });
    }
    return this;
  }

  liveObjects(): Handle[] {
    const newestFirst = [...(this.#children ?? [])].reverse();
    const owned = newestFirst.flatMap((child) => [
      ...child.liveObjects(),
      ...(child.ownership === "owned" ? [child] : []),
    ]);
    return [...new Set(owned)];
  }

  assertAlive(action: string): void {
    if (this.destroyed) throw new Error(`${action}: ${this} has been destroyed.`);
  }

  assertChildless(): void {
    const alive = this.#children ? this.liveObjects() : [];
    if (alive.length > 0) throw new Error(`Cannot destroy ${this} before ${listObjects(alive)}.`);
  }

  /** A child has just said what is in the way. A second error from `using` would hide that in a blank SuppressedError. */
  get blockedByChild(): boolean {
    return this.#children !== undefined && this.liveObjects().some((child) => child.#disposalTried);
  }

  /** Marks it as gone, with everything that ends with it. */
  forget(): void {
    this.destroyed = true;
    this.forgetChildren();
    for (const parent of this.parents) parent.#children?.delete(this);
  }

  forgetChildren(): void {
    for (const child of this.#children ?? []) child.forget();
  }

  call(method: string, ...parameters: unknown[]): unknown {
    return (this as unknown as Record<string, Method>)[method](...parameters);
  }

  [Symbol.dispose](): void {
    if (this.destroyed || this.ownership === "borrowed" || this.blockedByChild) return;
    this.#disposalTried = true;
    const { destructor = "", pooled } = handles[this.kind];
    const [parent] = this.parents;
    if (destructor === "destroy") this.call(destructor);
    else if (!pooled) parent.call(destructor, this);
    else if (canFreeFrom(parent)) parent.parents[0].call(destructor, parent, [this]);
    else this.forget();
  }

  toString(): string {
    return `${this.kind} ${this.name === undefined ? `0x${this.raw.toString(16)}` : JSON.stringify(this.name)}`;
  }

  [Bun.inspect.custom](): string {
    return this.toString();
  }

  #nearest(kind: string): Handle | undefined {
    let ancestor: Handle | undefined = this;
    while (ancestor && ancestor.kind !== kind) ancestor = ancestor.parents[0];
    return ancestor;
  }
}

/** Without the flag, descriptor sets return only when their pool is reset. */
function canFreeFrom(pool: Handle): boolean {
  if (pool.kind === "CommandPool") return true;
  return ((pool.origin?.flags ?? 0) & DescriptorPoolCreateFlags.FREE_DESCRIPTOR_SET) !== 0;
}

export function listObjects(objects: readonly object[], limit: number = 10): string {
  const shown = objects.slice(0, limit).join(", ");
  return objects.length > limit ? `${shown} and ${objects.length - limit} more` : shown;
}

/** Returns `value` if it is a live handle of this kind. */
export function expectHandle(value: unknown, kind: string, label: string): Handle {
  if (!(value instanceof Handle) || value.kind !== kind)
    throw new TypeError(`${label} must be a ${kind}, not ${Bun.inspect(value)}.`);
  value.assertAlive(label);
  return value;
}
