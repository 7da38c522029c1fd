import { BunsenError } from "../base/errors.ts";
import { Result } from "./generated/enums.js";
import { enumName } from "./names.ts";

/** A command returned an error code. */
export class VulkanError extends BunsenError {
  /** The name of the error's class. */
  override name = "VulkanError";

  /** Makes the message from the command and its result. */
  constructor(
    /** The command's C name, such as "vkCreateDevice". */
    readonly command: string,
    /** The error code. */
    readonly result: Result,
  ) {
    super(`${command} failed with VK_${enumName(Result, result)}.`);
  }
}

/** Whether `error` is a `VulkanError` with one of these results. */
export function failedWith(error: unknown, ...results: Result[]): error is VulkanError {
  return error instanceof VulkanError && results.includes(error.result);
}
