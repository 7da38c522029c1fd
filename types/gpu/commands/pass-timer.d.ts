// Generated from engine/ by tools/api. Do not edit: run `./run api`.
/** How long the GPU took over one pass. */
export interface PassTime {
    /** From the pass's description. */
    name: string;
    /** From its start to its end. */
    milliseconds: number;
    /** On the clock of `performance.now`. It is an estimate: the GPU is taken to start on its work as soon as it can. */
    start: number;
}
