// Generated from engine/ by tools/api. Do not edit: run `./run api`.
import type { Plugin } from "../ecs/plugin.js";
/** Provides `Particles`, and makes `ParticleEmitter` work. Nothing is built on the GPU until the first effect is added. */
export declare function particlesPlugin(): Plugin;
