import type { Gpu, GpuBuffer } from "../../gpu/index.ts";
import { BIRTH_WORDS, type BirthQueue, CLOCK_PERIOD } from "../../scene/birth-queue.ts";
import { Environment } from "../../scene/environment.ts";
import { MAX_STOPS } from "../../scene/particle-effect.ts";
import type { Particles } from "../../scene/particles.ts";
import { sceneFormats } from "../camera-targets.ts";
import { GrowingBuffer } from "../growing-buffer.ts";
import type { PrepareDrawing } from "../scene-parts.ts";

/** A `Particle` of `include/particle.glsl`. */
const PARTICLE_BYTES = 48;

/** One effect on the GPU. Each birth is sent once, unless the queue moves it. */
class EffectBuffers implements Disposable {
  readonly #births: GrowingBuffer;
  readonly #particles: GrowingBuffer;
  #layout = 0;
  #sent = 0;

  constructor(gpu: Gpu) {
    this.#births = new GrowingBuffer(gpu, "Births");
    this.#particles = new GrowingBuffer(gpu, "Particles");
  }

  update({ floats, first, end, layout, alive }: BirthQueue): { Births: GpuBuffer; Particles: GpuBuffer } {
    const from = layout === this.#layout ? Math.max(this.#sent, first) : first;
    const unsent = floats.subarray(from * BIRTH_WORDS, end * BIRTH_WORDS);
    this.#births.write(unsent, unsent.byteOffset);
    [this.#layout, this.#sent] = [layout, end];
    return { Births: this.#births.buffer, Particles: this.#particles.reserve(alive * PARTICLE_BYTES) };
  }

  [Symbol.dispose](): void {
    this.#births[Symbol.dispose]();
    this.#particles[Symbol.dispose]();
  }
}

/** Works out where each live particle is, and draws them: one dispatch and one draw for each effect that has any. */
export async function createParticlePass(
  gpu: Gpu,
  owned: DisposableStack,
  particles: Particles,
  samples: number,
): Promise<PrepareDrawing> {
  const defines = { MAX_STOPS, CLOCK_PERIOD };
  const simulation = owned.use(await gpu.createComputePipeline({ compute: "particles.comp", defines }));
  const billboards = owned.use(
    await gpu.createGraphicsPipeline({
      vertex: "particle.vert",
      fragment: "particle.frag",
      blend: "premultiplied",
      depth: { compare: "greaterOrEqual", write: false },
      targets: sceneFormats(samples),
    }),
  );
  const buffersOf = new Map<BirthQueue, EffectBuffers>();

  return ({ world }) => {
    const live = particles.queues.flatMap((queue, seed) => {
      if (queue.alive === 0) return [];
      const buffers = buffersOf.getOrInsertComputed(queue, () => owned.use(new EffectBuffers(gpu))).update(queue);
      return { queue, seed, buffers, additive: queue.effect.blend === "additive" };
    });
    if (live.length === 0) return undefined;
    // Light goes last, so that sparks shine through smoke.
    live.sort((a, b) => Number(a.additive) - Number(b.additive));

    const results = live.map(({ buffers }) => buffers.Particles);
    const now = particles.now % CLOCK_PERIOD;
    gpu.computePass({ name: "particles", writes: results }, (pass) => {
      pass.use(simulation);
      for (const { queue, seed, buffers } of live) {
        const { first, end, oldest, alive } = queue;
        const { blend: _, ...effect } = queue.effect;
        pass
          .bind({ ...buffers, effect: { ...effect, sizeCount: effect.sizes.length, colorCount: effect.colors.length } })
          .push({ firstBirth: first, lastBirth: end - 1, oldest: oldest >>> 0, alive, seed, now })
          .dispatchThreads(alive);
      }
    });

    const { fog } = world.resource(Environment);
    const haze = { fogDensity: Math.max(fog?.density ?? 0, 0), fogStart: fog?.start ?? 0 };
    return {
      reads: results,
      draw(pass) {
        pass.use(billboards);
        for (const { queue, buffers, additive } of live) {
          const look = { ...haze, additive, softness: queue.effect.softness };
          pass.bind(buffers).push(look);
          pass.draw(6 * queue.alive);
        }
      },
    };
  };
}
