// Generated from engine/ by tools/api. Do not edit: run `./run api`.
import type { Vec2, Vec3 } from "../../ecs/fields.js";
/** Names an effect in the `Particles` that gave it out. */
export type EffectHandle = number & {
    readonly __handle: "effect";
};
type Numbers = readonly number[];
/** How particles fly and look. Where a pair is allowed, each particle takes its own value between the two. */
export interface ParticleEffectInput {
    /** In seconds, up to 300. Default: 1. */
    lifetime?: number | Readonly<Vec2>;
    /** At birth, in metres a second. Default: 1. */
    speed?: number | Readonly<Vec2>;
    /** Default: up. An emitter turns it, and a burst may replace it. */
    direction?: Readonly<Vec3>;
    /** The most that a particle strays from `direction`, in degrees. Default: 180, which is every way. */
    spread?: number;
    /** Keeps births in the plane across this axis: [0, 1, 0] makes a ring on the ground, and [0, 0, 1] suits 2D. */
    plane?: Readonly<Vec3>;
    /** Particles are born anywhere within this many metres. Default: 0. */
    radius?: number;
    /** In metres a second squared. Default: none. */
    gravity?: Readonly<Vec3>;
    /** Leaves exp(-`drag` × seconds) of a speed. Default: 0. */
    drag?: number;
    /** The diameter in metres, or up to 8 of them spaced evenly over a life. Default: 0.1. */
    size?: number | Numbers;
    /** Linear RGB or RGBA, or up to 8 of them spaced evenly over a life. Above 1, it blooms. Default: white, fading out. */
    color?: Numbers | readonly Numbers[];
    /** "additive", the default, is for light, and "alpha" for smoke and debris. */
    blend?: "additive" | "alpha";
    /** The share of the radius over which a particle fades: 0 is a hard disc. Default: 1. */
    softness?: number;
    /** Draws a particle longer by the way it goes in this many seconds, as for sparks and rain. Default: 0. */
    stretch?: number;
    /** The most that are alive at once. Beyond it, the oldest go early. Default: 100,000. */
    limit?: number;
}
