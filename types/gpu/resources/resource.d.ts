// Generated from engine/ by tools/api. Do not edit: run `./run api`.
/** What buffers and textures share: a name, declared usages, and an end that waits for the GPU. */
export declare abstract class GpuResource<Usage extends string> implements Disposable {
    #private;
    /** Shown in errors and graphics debuggers. */
    readonly name: string;
    /** The ways in which it may be used. */
    readonly usage: readonly Usage[];
    /** It may be disposed at any time: its memory is freed once no frame in flight uses it. */
    [Symbol.dispose](): void;
    /** How errors refer to it. */
    toString(): string;
}
