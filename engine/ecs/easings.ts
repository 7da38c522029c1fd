type Curve = (share: number) => number;

const reversed =
  (curve: Curve): Curve =>
  (t) =>
    1 - curve(1 - t);
const mirrored =
  (curve: Curve): Curve =>
  (t) =>
    t < 0.5 ? curve(2 * t) / 2 : 1 - curve(2 - 2 * t) / 2;

const quad: Curve = (t) => t ** 2;
const cubic: Curve = (t) => t ** 3;
const sine: Curve = (t) => 1 - Math.cos((t * Math.PI) / 2);
/** Makes `back` overshoot by a tenth. */
const PULL = 1.70158;
const back: Curve = (t) => t * t * (t + PULL * (t - 1));

/** A fall, and three hops that each last half as long as the one before. */
function outBounce(t: number): number {
  const x = 2.75 * t;
  if (x < 1) return x * x;
  const [middle, half] = x < 2 ? [1.5, 0.5] : x < 2.5 ? [2.25, 0.25] : [2.625, 0.125];
  return 1 + (x - middle) ** 2 - half ** 2;
}

/** Curves from (0, 0) to (1, 1). `in` starts slowly and `out` ends slowly. Back and elastic ones overshoot. */
export const easings = {
  linear: (t) => t,
  inQuad: quad,
  outQuad: reversed(quad),
  inOutQuad: mirrored(quad),
  inCubic: cubic,
  outCubic: reversed(cubic),
  inOutCubic: mirrored(cubic),
  inSine: sine,
  outSine: reversed(sine),
  inOutSine: mirrored(sine),
  inBack: back,
  outBack: reversed(back),
  outElastic: (t) => (t >= 1 ? 1 : 1 - 2 ** (-10 * t) * Math.cos((20 * Math.PI * t) / 3)),
  outBounce,
} as const satisfies Record<string, Curve>;

/** The name of one of `easings`. */
export type Easing = keyof typeof easings;
