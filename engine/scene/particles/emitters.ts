import { mat3, mat4, vec3 } from "gl-matrix";
import type { SystemContext } from "../../ecs/system.ts";
import type { World } from "../../ecs/world.ts";
import { SceneGraph } from "../scene-graph.ts";
import { ParticleEmitter, type Particles } from "./particles.ts";

/** Returns what gives birth to a frame's particles, spaced along the way that each emitter is drawn to have come. */
export function createEmitting(world: World, particles: Particles): (context: SystemContext) => void {
  const graph = world.resource(SceneGraph);
  const { effect, rate, tint, scale } = world.store(ParticleEmitter);
  // The part of a particle that each emitter owes. It depends on the frame rate, so it must stay out of the component.
  const owed = new Float64Array(world.maxEntities + 1);
  world.observe(ParticleEmitter, { add: (entity) => owed.fill(0, entity, entity + 1) });
  const [matrix, axes] = [mat4.create(), mat3.create()];
  const [position, velocity, direction] = [vec3.create(), vec3.create(), vec3.create()];

  return ({ time }) => {
    for (const entity of world.having(ParticleEmitter)) {
      if (effect[entity] === 0 || !(rate[entity] > 0 && rate[entity] < Infinity)) continue;
      const queue = particles.queueOf(effect[entity]);
      const due = owed[entity] + rate[entity] * time.delta;
      const count = Math.floor(due);
      owed[entity] = due - count;
      if (count === 0) continue;

      const interval = 1 / rate[entity];
      const ago = owed[entity] * interval;
      mat4.getTranslation(velocity, graph.worldMatrix(matrix, entity, 0));
      mat4.getTranslation(position, graph.worldMatrix(matrix, entity, 1));
      vec3.scale(velocity, vec3.subtract(velocity, position, velocity), 1 / time.fixedDelta);
      vec3.scaleAndAdd(position, position, velocity, (time.blend - 1) * time.fixedDelta - ago);
      vec3.transformMat3(direction, queue.effect.direction, mat3.fromMat4(axes, matrix));
      queue.push({
        count,
        time: particles.now - ago,
        position,
        interval,
        velocity,
        direction,
        tint: tint.subarray(entity * 4, entity * 4 + 4),
        scale: scale[entity],
      });
    }
  };
}
