// Generated from engine/ by tools/api. Do not edit: run `./run api`.
import type { BunsenError } from "../base/errors.js";
import type { Result } from "../../engine/vulkan/generated/enums.js";
/** Whether `error` is a `VulkanError` with one of these results. */
export declare function failedWith(error: unknown, ...results: Result[]): error is VulkanError;
/** A command returned an error code. */
export declare class VulkanError extends BunsenError {
    /** The command's C name, such as "vkCreateDevice". */
    readonly command: string;
    /** The error code. */
    readonly result: Result;
    /** The name of the error's class. */
    name: string;
    /** Makes the message from the command and its result. */
    constructor(
    /** The command's C name, such as "vkCreateDevice". */
    command: string, 
    /** The error code. */
    result: Result);
}
