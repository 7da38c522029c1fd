// Generated from engine/ by tools/api. Do not edit: run `./run api`.
type Curve = (share: number) => number;
/** The name of one of `easings`. */
export type Easing = keyof typeof easings;
/** Curves from (0, 0) to (1, 1). `in` starts slowly and `out` ends slowly. Back and elastic ones overshoot. */
export declare const easings: {
    readonly linear: (t: number) => number;
    readonly inQuad: Curve;
    readonly outQuad: Curve;
    readonly inOutQuad: Curve;
    readonly inCubic: Curve;
    readonly outCubic: Curve;
    readonly inOutCubic: Curve;
    readonly inSine: Curve;
    readonly outSine: Curve;
    readonly inOutSine: Curve;
    readonly inBack: Curve;
    readonly outBack: Curve;
    readonly outElastic: (t: number) => number;
    readonly outBounce: typeof outBounce;
};
/** A fall, and three hops that each last half as long as the one before. */
declare function outBounce(t: number): number;
