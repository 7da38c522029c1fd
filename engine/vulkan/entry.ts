import { consoleLog, type Log } from "../base/log.ts";
import { type NativeLibrary, openLibrary } from "../base/native-library.ts";
import { Arena } from "./arena.ts";
import { CommandTable, type Intercept } from "./command-table.ts";
import type { EntryCommands } from "./generated/types.d.ts";
import { listObjects } from "./handle.ts";
import type { Dispatcher } from "./objects.ts";
import type { Pointer } from "./values.ts";

export const VULKAN_LOADER: NativeLibrary = {
  title: "the Vulkan loader",
  override: "BUNSEN_VULKAN",
  files: { linux: ["libvulkan.so.1"], darwin: ["libvulkan.1.dylib", "libMoltenVK.dylib"], win32: ["vulkan-1.dll"] },
  install: {
    linux: "sudo apt-get install libvulkan1 mesa-vulkan-drivers",
    darwin: "brew install vulkan-loader molten-vk",
    win32: "install the latest driver for your graphics card",
  },
};

/** Where `loadVulkan` gets its functions from. */
export interface LoadOptions {
  /** The library to open, in place of the system's loader. */
  path?: string;
  /** A `vkGetInstanceProcAddr` from elsewhere. No library is opened then. */
  getInstanceProcAddr?: Pointer;
  /** Wraps each command, to trace calls or to play other hardware. */
  intercept?: Intercept;
  /** Where objects still alive at exit are listed. */
  log?: Log;
}

/** The loader: the root of all Vulkan objects, with the commands that need no instance. */
export interface Entry extends Omit<Dispatcher<"Entry">, "raw" | "release" | "named" | "name">, EntryCommands {
  /** The library that was opened, if one was. */
  readonly path: string | undefined;
  /** The address of `vkGetInstanceProcAddr`, for other libraries. */
  readonly getInstanceProcAddr: Pointer;
}

/** Opens the Vulkan loader. Throws an error that says what to install when there is none. */
export function loadVulkan(options: LoadOptions = {}): Entry {
  const { path, getInstanceProcAddr } = options.getInstanceProcAddr
    ? { path: undefined, getInstanceProcAddr: options.getInstanceProcAddr }
    : openLoader(options.path);
  const table = new CommandTable({ arena: new Arena(), getInstanceProcAddr, intercept: options.intercept });
  const entry = new (table.classOf("Entry"))("Entry", 0n, table, "borrowed").named("loader");

  const listLeaks = (): void => {
    const leaks = entry.liveObjects();
    if (leaks.length > 0) (options.log ?? consoleLog).warn(`Vulkan objects never destroyed: ${listObjects(leaks, 50)}`);
  };
  process.setMaxListeners(process.getMaxListeners() + 1);
  process.on("exit", listLeaks);
  const dispose = (): void => {
    if (entry.destroyed || entry.blockedByChild) return;
    entry.assertChildless();
    entry.forget();
    process.off("exit", listLeaks);
    process.setMaxListeners(process.getMaxListeners() - 1);
  };
  return Object.assign(entry, { path, getInstanceProcAddr, [Symbol.dispose]: dispose }) as unknown as Entry;
}

function openLoader(file: string | undefined): { path: string; getInstanceProcAddr: Pointer } {
  const signature = { args: ["ptr", "ptr"], returns: "ptr" } as const;
  const { path, symbols } = openLibrary(VULKAN_LOADER, { vkGetInstanceProcAddr: signature }, file ? [file] : undefined);
  return { path, getInstanceProcAddr: (symbols.vkGetInstanceProcAddr as unknown as { ptr: Pointer }).ptr };
}
