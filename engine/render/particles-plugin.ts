import type { Plugin } from "../ecs/plugin.ts";
import { defineSystem } from "../ecs/system.ts";
import { createEmitting } from "../scene/particles/emitters.ts";
import { Particles } from "../scene/particles/particles.ts";
import { createParticlePass } from "./passes/particle-pass.ts";
import { SceneParts } from "./scene-parts.ts";

/** Provides `Particles`, and makes `ParticleEmitter` work. Nothing is built on the GPU until the first effect is added. */
export function particlesPlugin(): Plugin {
  return {
    name: "particles",
    build({ world, addSystems }) {
      const particles = world.provide(Particles, new Particles());
      addSystems(defineSystem("particles.age", "input", ({ time }) => particles.advance(time.delta)));
      world.resource(SceneParts).push({
        order: 1,
        used: () => particles.queues.length > 0,
        update: createEmitting(world, particles),
        setup: (gpu, owned, _, samples) => createParticlePass(gpu, owned, particles, samples),
      });
    },
  };
}
