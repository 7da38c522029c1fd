// Generated from engine/ by tools/api. Do not edit: run `./run api`.
import type { Component } from "../../ecs/component.js";
import type { EffectHandle, ParticleEffectInput } from "./particle-effect.js";
import type { Field, Vec4 } from "../../ecs/fields.js";
/** What sets one burst apart from another of the same effect. */
export interface BurstOptions {
    /** Default: 16. */
    count?: number;
    /** In place of the effect's. */
    direction?: ArrayLike<number>;
    /** RGB or RGBA, which multiplies the effect's colours. */
    tint?: ArrayLike<number>;
    /** Multiplies size, speed and radius. */
    scale?: number;
}
/**
 * Gives off `rate` particles a second, which stay behind as it moves. `tint` multiplies their colour, and `scale` their
 * size, speed and radius.
 */
export declare const ParticleEmitter: Component<{
    effect: Field<EffectHandle, Uint32Array>;
    rate: Field<number, Float32Array>;
    tint: Field<Vec4, Float32Array>;
    scale: Field<number, Float32Array>;
}>;
/** A game's particle effects. Particles are only for show: they are no part of the simulation's state. */
export declare abstract class Particles {
    /** How many particles there are. One counts until the longest lifetime of its effect is over. */
    get alive(): number;
    /** Describes a kind of particle. Do it once for each kind, while loading. */
    addEffect(effect?: ParticleEffectInput): EffectHandle;
    /** Lets off particles at a point of the world. It needs no entity, and its cost does not depend on `count`. */
    burst(effect: EffectHandle, position: ArrayLike<number>, options?: BurstOptions): void;
    /** Ends every particle, as for a new level. The effects stay. */
    clear(): void;
}
