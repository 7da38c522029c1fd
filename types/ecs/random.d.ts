// Generated from engine/ by tools/api. Do not edit: run `./run api`.
/** Seeded random numbers: the same seed gives the same sequence on every machine. The generator is xoshiro128**. */
export declare class Random {
    /** A sequence of its own, apart from the one that systems are given. */
    constructor(seed?: number);
    /** From 0 up to, but not including, 1. */
    next(): number;
    /** From `min` up to, but not including, `max`. */
    range(min: number, max: number): number;
    /** A whole number from `min` to `max`, both included. */
    integer(min: number, max: number): number;
    /** True with this probability, from 0 to 1. */
    chance(probability: number): boolean;
    /** One of the items, each as likely as any other. */
    pick<Item>(items: readonly Item[]): Item;
}
