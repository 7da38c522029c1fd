import { BunsenError, describeError } from "../../base/errors.ts";
import type { ShaderStage } from "../../shader/reflection.ts";
import type { CompiledShader, ShaderDefines, ShaderSource } from "../../shader/shader-library.ts";
import * as vk from "../../vulkan/index.ts";
import type { Core } from "../core.ts";
import type { GraphicsState, TargetFormats } from "./graphics-state.ts";
import { type Constants, type Permutation, Program } from "./program.ts";

/** What graphics and compute pipelines are both described with. */
export interface PipelineDescription {
  /** Default: the names of its shaders. */
  name?: string;
  /** `#define`s for all its shaders. */
  defines?: ShaderDefines;
  /** Specialization constants, by name. */
  constants?: Constants;
}

export interface Recipe extends PipelineDescription {
  /** In pipeline order. */
  stages: [ShaderStage, ShaderSource][];
  state?: GraphicsState;
  /** To build it for at once. */
  targets?: TargetFormats;
}

/** Shaders and state, ready to use. With hot reload on, it rebuilds itself when one of its files is saved. */
export abstract class Pipeline implements Disposable {
  readonly name: string;
  /** @internal A reloaded program that has built, but has yet to be bound in a pass. */
  candidate: Program | undefined;
  #program: Program | undefined;
  readonly #watches = new DisposableStack();
  #latestReload = 0;

  /** @internal */
  constructor(
    private readonly core: Core,
    protected readonly recipe: Recipe,
    readonly bindPoint: vk.PipelineBindPoint,
  ) {
    this.name =
      recipe.name ?? recipe.stages.map(([, source]) => (typeof source === "string" ? source : source.name)).join(" + ");
  }

  /** The raw layout of the current version, for commands recorded by hand. */
  get layout(): vk.PipelineLayout {
    return this.program.layout;
  }

  /** @internal */
  get program(): Program {
    if (!this.#program) throw new Error(`${this} has been disposed.`);
    return this.#program;
  }

  /** @internal */
  async load(): Promise<this> {
    const { core, recipe } = this;
    const shaders = await this.#compile();
    const unknown = Object.keys(recipe.constants ?? {}).find(
      (name) => !shaders.some(({ reflection }) => reflection.constants.some((constant) => constant.name === name)),
    );
    if (unknown) throw new BunsenError(`${this} has no specialization constant called "${unknown}".`);
    this.#program = this.#build(shaders, [{ formats: recipe.targets }]);
    if (core.hotReload)
      for (const [, source] of recipe.stages) this.#watches.use(core.shaders.watch(source, () => void this.#reload()));
    return this;
  }

  /** @internal Makes the candidate the program if `bind` can give it all it asks for, and drops it otherwise. */
  tryCandidate(bind: (candidate: Program) => void): void {
    const candidate = this.candidate as Program;
    this.candidate = undefined;
    try {
      bind(candidate);
    } catch (error) {
      candidate[Symbol.dispose]();
      if (!(error instanceof BunsenError) || error instanceof vk.VulkanError) throw error;
      this.core.reportFailedReload(`${this}: ${error.message}`);
      return;
    }
    this.program[Symbol.dispose]();
    this.#program = candidate;
    this.core.counters.shaderReloads++;
    this.core.context.log.info(`Reloaded ${this.name}`);
  }

  /** It may be disposed at any time: it is destroyed once no frame in flight uses it. */
  [Symbol.dispose](): void {
    this.#watches.dispose();
    this.#latestReload++;
    this.candidate?.[Symbol.dispose]();
    this.#program?.[Symbol.dispose]();
    this.candidate = this.#program = undefined;
  }

  toString(): string {
    return `Pipeline "${this.name}"`;
  }

  #compile(): Promise<CompiledShader[]> {
    const { stages, defines } = this.recipe;
    return Promise.all(
      stages.map(async ([stage, source]) => {
        const shader = await this.core.shaders.compile(source, defines);
        if (shader.reflection.stage !== stage) throw new BunsenError(`${shader.name} is not a ${stage} shader.`);
        return shader;
      }),
    );
  }

  #build(shaders: CompiledShader[], permutations: Permutation[]): Program {
    const { constants = {}, state } = this.recipe;
    using cleanup = new DisposableStack();
    const program = cleanup.use(new Program(this.core, { name: this.name, shaders, constants, state }));
    for (const permutation of permutations) program.handleFor(permutation);
    cleanup.move();
    return program;
  }

  async #reload(): Promise<void> {
    const reload = ++this.#latestReload;
    const superseded = (): boolean => reload !== this.#latestReload || this.core.disposed;
    try {
      const shaders = await this.#compile();
      if (superseded()) return;
      const candidate = this.#build(shaders, this.program.permutations);
      this.candidate?.[Symbol.dispose]();
      this.candidate = candidate;
    } catch (error) {
      if (!superseded()) this.core.reportFailedReload(describeError(error));
    }
  }
}
