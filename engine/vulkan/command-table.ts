import { CFunction, type Pointer } from "bun:ffi";
import { BunsenError } from "../base/errors.ts";
import type { Arena } from "./arena.ts";
import type { CommandDescription } from "./description.ts";
import { describeCommand } from "./descriptions.ts";
import { methods } from "./generated/tables.ts";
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
  readonly #getProcAddr: (owner: bigint, name: Uint8Array) => unknown;
  readonly #classes = new Map<string, typeof Handle>();
  readonly #bound = new Map<string, Command>();

  constructor(
    private readonly runtime: Runtime,
    getProcAddr: Pointer = runtime.getInstanceProcAddr,
    private readonly owner: bigint = 0n,
  ) {
    this.#getProcAddr = CFunction({ ptr: getProcAddr, args: ["u64", "ptr"], returns: "ptr" }) as never;
  }

  /** The address of a command under its own name or an older one, or 0. */
  find(command: string): number {
    const aliases = describeCommand(command)?.aliases ?? [];
    for (const name of [command, ...aliases]) {
      const address = this.#getProcAddr(this.owner, Buffer.from(`${name}\0`));
      if (address) return Number(address);
    }
    return 0;
  }

  /** Makes the object for a handle. An instance or a device brings a table of its own. */
  wrap(kind: string, raw: bigint, ownership: Ownership): Handle {
    let table: CommandTable = this;
    if (kind === "Instance") table = new CommandTable(this.runtime, undefined, raw);
    if (kind === "Device") {
      const getProcAddr = this.find("vkGetDeviceProcAddr") || failAsAbsent("vkGetDeviceProcAddr");
      table = new CommandTable(this.runtime, getProcAddr as Pointer, raw);
    }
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
      const bind = (command: string): Command =>
        this.#bound.getOrInsertComputed(command, () => this.#bind(kind, command));
      for (const [method, command] of Object.entries(methods[kind])) {
        prototype[method] = function (...parameters) {
          this.assertAlive(command);
          prototype[method] = bind(command);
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
    const address = name === "vkGetInstanceProcAddr" ? this.runtime.getInstanceProcAddr : this.find(name);
    // An absent command fails only when called, so that an intercept can stand in for it.
    let call =
      address === 0 ? () => failAsAbsent(name) : bindNativeCall(name, description, address, kind !== "Entry", arena);
    if (description.parameters.some(({ output }) => output)) call = returningOutputs(name, description, call, arena);
    const method = Object.keys(methods[kind]).find((each) => methods[kind][each] === name) ?? "";
    call = trackingDestruction(method, description, call);
    return intercept?.(name, call as BoundCommand) ?? call;
  }
}

function failAsAbsent(command: string): never {
  throw new BunsenError(`${command} is not available. It needs ${describe(command).needs.join(" or ")}.`);
}

function describe(command: string): CommandDescription {
  return describeCommand(command) as CommandDescription;
}
