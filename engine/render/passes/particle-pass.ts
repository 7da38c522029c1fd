import type { ComputePass, Gpu, GpuBuffer } from "../../gpu/index.ts";
import { Environment } from "../../scene/environment.ts";
import { BIRTH_WORDS, type BirthQueue, CLOCK_PERIOD } from "../../scene/particles/birth-queue.ts";
import { MAX_STOPS } from "../../scene/particles/particle-effect.ts";
import type { Particles } from "../../scene/particles/particles.ts";
import { sceneFormats } from "../camera-targets.ts";
import { GrowingBuffer } from "../growing-buffer.ts";
import type { Drawing, PrepareDrawing } from "../scene-parts.ts";

/** A `Particle` of `include/particle.glsl`. */
const PARTICLE_BYTES = 48;

/** One effect on the GPU. Each birth is sent once, unless the queue moves it. */
class EffectBuffers implements Disposable {
  readonly additive: boolean;
  readonly bindings;
  readonly #births: GrowingBuffer;
  readonly #particles: GrowingBuffer;
  #layout = 0;
  #sent = 0;

  constructor(
    gpu: Gpu,
    readonly queue: BirthQueue,
    readonly seed: number,
  ) {
    const { blend, ...effect } = queue.effect;
    this.additive = blend === "additive";
    this.#births = new GrowingBuffer(gpu, "Births");
    this.#particles = new GrowingBuffer(gpu, "Particles");
    this.bindings = {
      Births: this.#births.buffer,
      Particles: this.#particles.buffer,
      effect: { ...effect, sizeCount: effect.sizes.length, colorCount: effect.colors.length },
    };
  }

  update(): void {
    const { floats, first, end, layout, alive } = this.queue;
    const from = layout === this.#layout ? Math.max(this.#sent, first) : first;
    if (from < end) {
      const unsent = floats.subarray(from * BIRTH_WORDS, end * BIRTH_WORDS);
      this.#births.write(unsent, unsent.byteOffset);
    }
    this.#layout = layout;
    this.#sent = end;
    this.bindings.Births = this.#births.buffer;
    this.bindings.Particles = this.#particles.reserve(alive * PARTICLE_BYTES);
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
  /** In the order they are drawn. */
  const effects: EffectBuffers[] = [];
  const results: GpuBuffer[] = [];

  const simulating = { name: "particles", writes: results };
  const range = { firstBirth: 0, lastBirth: 0, oldest: 0, alive: 0, seed: 0, now: 0 };
  function simulate(pass: ComputePass): void {
    pass.use(simulation);
    range.now = particles.now % CLOCK_PERIOD;
    for (const { queue, seed, bindings } of effects) {
      if (queue.alive === 0) continue;
      range.firstBirth = queue.first;
      range.lastBirth = queue.end - 1;
      range.oldest = queue.oldest >>> 0;
      range.alive = queue.alive;
      range.seed = seed;
      pass.bind(bindings).push(range).dispatchThreads(queue.alive);
    }
  }

  const look = { fogDensity: 0, fogStart: 0, additive: false, softness: 0 };
  const drawing: Drawing = {
    reads: results,
    draw(pass) {
      pass.use(billboards);
      for (const { queue, additive, bindings } of effects) {
        if (queue.alive === 0) continue;
        look.additive = additive;
        look.softness = queue.effect.softness;
        pass.bind(bindings).push(look);
        pass.draw(6 * queue.alive);
      }
    },
  };

  function addNewEffects(): void {
    for (let seed = effects.length; seed < particles.queues.length; seed++)
      effects.push(owned.use(new EffectBuffers(gpu, particles.queues[seed], seed)));
    // Light goes last, so that sparks shine through smoke.
    effects.sort((a, b) => Number(a.additive) - Number(b.additive));
  }

  return ({ world }) => {
    if (effects.length < particles.queues.length) addNewEffects();
    let live = 0;
    for (const effect of effects) {
      if (effect.queue.alive === 0) continue;
      effect.update();
      results[live++] = effect.bindings.Particles;
    }
    results.length = live;
    if (live === 0) return undefined;
    gpu.computePass(simulating, simulate);
    const { fog } = world.resource(Environment);
    look.fogDensity = Math.max(fog?.density ?? 0, 0);
    look.fogStart = fog?.start ?? 0;
    return drawing;
  };
}
