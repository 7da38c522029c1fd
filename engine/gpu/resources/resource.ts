import { BunsenError } from "../../base/errors.ts";
import { AccessState } from "../commands/access.ts";
import type { Core } from "../core.ts";
import { Identity } from "./identity.ts";

/** What buffers and textures share: a name, declared usages, and an end that waits for the GPU. */
export abstract class GpuResource<Usage extends string> implements Disposable {
  /** @internal */
  state: AccessState = new AccessState();
  /** @internal */
  unsettled = false;
  /** @internal */
  readonly identity: Identity = new Identity();
  protected readonly owned: DisposableStack = new DisposableStack();
  #disposed = false;

  /** @internal */
  constructor(
    protected readonly core: Core,
    private readonly kind: "Buffer" | "Texture",
    /** Shown in errors and graphics debuggers. */
    readonly name: string,
    /** The ways in which it may be used. */
    readonly usage: readonly Usage[],
  ) {}

  /** @internal */
  assertUsable(core: Core = this.core): void {
    if (this.#disposed) throw new Error(`${this} has been disposed.`);
    if (core !== this.core) throw new Error(`${this} belongs to another Gpu.`);
  }

  /** @internal */
  usedAs(usage: Usage): this {
    if (!this.usage.includes(usage)) throw new BunsenError(`${this} was not created with the usage "${usage}".`);
    return this;
  }

  /** It may be disposed at any time: its memory is freed once no frame in flight uses it. */
  [Symbol.dispose](): void {
    if (this.#disposed) return;
    this.#disposed = true;
    this.unsettled = false;
    this.identity[Symbol.dispose]();
    this.core.submissions.retire(this.owned);
  }

  /** @internal For an owner that knows that the GPU is done with it. */
  destroyNow(): void {
    this.owned.dispose();
  }

  /** How errors refer to it. */
  toString(): string {
    return `${this.kind} "${this.name}"`;
  }

  /** The Vulkan flags for this resource's usages. */
  protected usageFlags(flags: Readonly<Record<Usage, number>>): number {
    if (!Array.isArray(this.usage as unknown))
      throw new TypeError(`${this}: usage is a list, such as ["${this.usage}"].`);
    const unknown = this.usage.find((usage) => !Object.hasOwn(flags, usage));
    if (unknown) throw new BunsenError(`${this}: "${unknown}" is not a usage. Use ${Object.keys(flags).join(", ")}.`);
    return this.usage.reduce((all, usage) => all | flags[usage], 0);
  }
}
