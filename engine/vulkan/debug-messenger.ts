import { JSCallback, type Pointer } from "bun:ffi";
import { describeError } from "../base/errors.ts";
import { consoleLog } from "../base/log.ts";
import {
  DebugUtilsMessageSeverityFlagsEXT as Severity,
  DebugUtilsMessageTypeFlagsEXT as Type,
} from "./generated/enums.js";
import type { DebugUtilsMessengerCallbackDataEXT, DebugUtilsMessengerCreateInfoEXT } from "./generated/types.d.ts";
import { codecOf } from "./struct-codec.ts";
import type { Filled } from "./values.ts";

/** One message from a layer or the driver. */
export interface DebugMessage extends Filled<DebugUtilsMessengerCallbackDataEXT> {
  /** How grave it is. */
  severity: Severity;
  /** Whether it is general, or about validation or speed. */
  types: Type;
}

/** A native callback, with the struct that registers it. Dispose it after the instance. */
export interface DebugCallback extends Disposable {
  /** For `createDebugUtilsMessengerEXT`, and for the `next` of `createInstance`. */
  readonly createInfo: DebugUtilsMessengerCreateInfoEXT;
}

/** Makes a function callable by VK_EXT_debug_utils. It hears warnings and errors unless `severities` says otherwise. */
export function createDebugCallback(
  listener: (message: DebugMessage) => void,
  severities: Severity = Severity.WARNING | Severity.ERROR,
): DebugCallback {
  const callback = new JSCallback(
    (severity: Severity, types: Type, data: Pointer) => {
      try {
        const read = codecOf("DebugUtilsMessengerCallbackDataEXT").read(Number(data), () => undefined);
        listener({ ...(read as Filled<DebugUtilsMessengerCallbackDataEXT>), severity, types });
      } catch (error) {
        // An exception must not unwind through the driver's frames.
        consoleLog.error(describeError(error));
      }
      return 0;
    },
    { args: ["u32", "u32", "ptr", "ptr"], returns: "u32" },
  );
  return {
    createInfo: {
      messageSeverity: severities,
      messageType: Type.GENERAL | Type.VALIDATION | Type.PERFORMANCE,
      userCallback: callback.ptr as Pointer,
    },
    [Symbol.dispose]: () => callback.close(),
  };
}
