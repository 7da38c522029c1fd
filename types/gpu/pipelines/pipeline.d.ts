// Generated from engine/ by tools/api. Do not edit: run `./run api`.
import type * as vk from "../../vulkan/index.js";
import type { Constants } from "./program.js";
import type { ShaderDefines } from "../../shader/defines.js";
/** Shaders and state, ready to use. With hot reload on, it rebuilds itself when one of its files is saved. */
export declare abstract class Pipeline implements Disposable {
    #private;
    /** For commands recorded by hand. */
    readonly bindPoint: vk.PipelineBindPoint;
    /** Shown in errors and graphics debuggers. */
    readonly name: string;
    /** The raw layout of the current version, for commands recorded by hand. */
    get layout(): vk.PipelineLayout;
    /** It may be disposed at any time: it is destroyed once no frame in flight uses it. */
    [Symbol.dispose](): void;
    /** How errors refer to it. */
    toString(): string;
}
/** What graphics and compute pipelines are both described with. */
export interface PipelineDescription {
    /** Default: the names of its shaders. */
    name?: string;
    /** `#define`s for all its shaders. */
    defines?: ShaderDefines;
    /** Specialization constants, by name. */
    constants?: Constants;
    /**
     * The driver builds it in the first pass that uses it, rather than at once. For a pipeline that may never be used,
     * or only through its variants. Its shaders are still compiled and checked.
     */
    lazy?: boolean;
}
