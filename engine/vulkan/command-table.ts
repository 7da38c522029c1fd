import { CFunction, type Pointer } from "bun:ffi";
import { BunsenError } from "../base/errors.ts";
import type { Arena } from "./arena.ts";
import type { CommandDescription } from "./description.ts";
import { commands, handles, methods } from "./generated/tables.ts";
import { Handle, type Ownership } from "./handle.ts";
import { trackingDestruction } from "./lifetimes.ts";
import { bindNativeCall, type Command } from "./native-call.ts";
import { returningOutputs } from "./outputs.ts";

/** A command as its callers see it: `this` is the object, and the parameters and result are JavaScript values. */
export type BoundCommand = (this: unknown, ...parameters: unknown[]) => unknown;

/**
 * A layer written in JavaScript. It is asked once for each command of each table, by C name, and returns the function
 * to call in its place: to trace calls, or to fake results and hardware in a test.
 */
export type Intercept = (command: string, next: BoundCommand) => BoundCommand;

/** What all tables of one loader share. */
export interface Runtime {
  arena: Arena;
  getInstanceProcAddr: Pointer;
  intercept?: Intercept;
}

/** The functions of the loader, of one instance or of one device. Each is bound on its first call. */
export class CommandTable {
  debugUtils = false;
  readonly #getProcAddr: (owner: number, name: Uint8Array) => unknown;
  readonly #classes = new Map<string, typeof Handle>();

  constructor(
    private readonly runtime: Runtime,
    getProcAddr: Pointer = runtime.getInstanceProcAddr,
    private readonly owner: bigint = 0n,
  ) {
    this.#getProcAddr = CFunction({ ptr: getProcAddr, args: ["u64", "ptr"], returns: "ptr" }) as never;
  }

  /** The address of a command under its own name or an older one, or 0. */
  find(command: string): number {
    const aliases = Object.hasOwn(commands, command) ? (describe(command).aliases ?? []) : [];
    for (const name of [command, ...aliases]) {
      const address = this.#getProcAddr(Number(this.owner), Buffer.from(`${name}\0`));
      if (address) return Number(address);
    }
    return 0;
  }

  /** Makes the object for a handle. An instance or a device brings a table of its own. */
  wrap(kind: string, raw: bigint, ownership: Ownership): Handle {
    if (!Object.hasOwn(handles, kind)) throw new TypeError(`Vulkan has no handle called ${kind}.`);
    let table: CommandTable = this;
    if (kind === "Instance") table = new CommandTable(this.runtime, undefined, raw);
    if (kind === "Device") table = new CommandTable(this.runtime, this.#require("vkGetDeviceProcAddr") as Pointer, raw);
    table.debugUtils = this.debugUtils;
    return new (table.classOf(kind))(kind, raw, table, ownership);
  }

  /** A class for each kind and table, so that a method call reaches this device's function with no look-up. */
  classOf(kind: string): typeof Handle {
    if (!methods[kind]) return Handle;
    let Dispatcher = this.#classes.get(kind);
    if (!Dispatcher) {
      Dispatcher = class extends Handle {};
      const prototype = Dispatcher.prototype as unknown as Record<string, Command>;
      const table = this;
      for (const [method, command] of Object.entries(methods[kind])) {
        prototype[method] = function (...parameters) {
          this.assertAlive(command);
          prototype[method] = table.#bind(kind, command);
          return prototype[method].apply(this, parameters);
        };
      }
      this.#classes.set(kind, Dispatcher);
    }
    return Dispatcher;
  }

  #bind(kind: string, name: string): Command {
    const { arena, intercept } = this.runtime;
    const description = describe(name);
    const address = name === "vkGetInstanceProcAddr" ? this.runtime.getInstanceProcAddr : this.#require(name);
    let call = bindNativeCall(name, description, address, kind !== "Entry", arena);
    if (description.parameters.some(({ output }) => output)) call = returningOutputs(name, description, call, arena);
    const [method] = Object.entries(methods[kind]).find(([, command]) => command === name) ?? [""];
    call = trackingDestruction(method, description, call);
    return intercept?.(name, call as BoundCommand) ?? call;
  }

  #require(name: string): number {
    const address = this.find(name);
    if (address === 0)
      throw new BunsenError(`${name} is not available. It needs ${describe(name).needs.join(" or ")}.`);
    return address;
  }
}

function describe(command: string): CommandDescription {
  return JSON.parse(commands[command]);
}
