import { BunsenError, describeError, messageOf } from "../../base/errors.ts";
import type { ShaderStage } from "../../shader/reflection.ts";
import type { CompiledShader, ShaderDefines, ShaderSource } from "../../shader/shader-library.ts";
import * as vk from "../../vulkan/index.ts";
import type { Core } from "../core.ts";
import type { GraphicsState, TargetFormats } from "./graphics-state.ts";
import { type Constants, type Permutation, Program } from "./program.ts";
import { ShaderFault } from "./shader-fault.ts";

/** What graphics and compute pipelines are both described with. */
export interface PipelineDescription {
  /** Default: the names of its shaders. */
  name?: string;
  /** `#define`s for all its shaders. */
  defines?: ShaderDefines;
  /** Specialization constants, by name. */
  constants?: Constants;
  /**
   * The driver builds it in the first pass that uses it, rather than at once. For a pipeline that may never be used,
   * or only through its variants. Its shaders are still compiled and checked.
   */
  lazy?: boolean;
}

export interface Recipe extends PipelineDescription {
  /** In pipeline order. */
  stages: [ShaderStage, ShaderSource][];
  state?: GraphicsState;
  /** To build it for at once. */
  targets?: TargetFormats;
}

/**
 * A file that is only glimpsed may be half written: it is used if it compiles, but its errors wait until the glimpse is
 * confirmed. A save that was not glimpsed is just "saved".
 */
type SaveMoment = "glimpsed" | "confirmed" | "saved";

/** Shaders and state, ready to use. With hot reload on, it rebuilds itself when one of its files is saved. */
export abstract class Pipeline implements Disposable {
  /** Shown in errors and graphics debuggers. */
  readonly name: string;
  /** @internal Reloaded, and yet to be bound in a pass. */
  untried = false;
  #program: Program | undefined;
  /** The shaders before the last reload. Any later draw may turn out not to give the new ones what they ask for. */
  #lastGood: readonly CompiledShader[] | undefined;
  readonly #watches = new DisposableStack();
  #latestReload = 0;
  /** The hashes of the shaders that the last reload took from a glimpse, so that the same save is not taken twice. */
  #glimpsed: string | undefined;

  /** @internal */
  constructor(
    private readonly core: Core,
    protected readonly recipe: Recipe,
    /** For commands recorded by hand. */
    readonly bindPoint: vk.PipelineBindPoint,
  ) {
    this.name = recipe.name ?? recipe.stages.map(([, source]) => nameOf(source)).join(" + ");
  }

  /** The raw layout of the current version, for commands recorded by hand. */
  get layout(): vk.PipelineLayout {
    return this.program.layout;
  }

  /** @internal */
  get state(): GraphicsState | undefined {
    return this.recipe.state;
  }

  /** @internal */
  get program(): Program {
    if (!this.#program) throw new Error(`${this} has been disposed.`);
    return this.#program;
  }

  /** @internal */
  async load(): Promise<this> {
    const { core, recipe } = this;
    const sources = recipe.stages.map(([, source]) => source);
    try {
      this.#program = this.#build(await this.#compile(), recipe.lazy ? [] : [{ formats: recipe.targets }]);
      this.#assertConstants(recipe.constants);
    } catch (error) {
      this[Symbol.dispose]();
      core.awaitRepair(sources);
      throw this.#locate(error);
    }
    if (core.hotReload) for (const source of sources) this.#watches.use(this.#watch(source));
    return this;
  }

  /** @internal A pass has bound the reloaded program. */
  accept(): void {
    this.untried = false;
    this.core.counters.shaderReloads++;
    this.core.context.log.info(`Reloaded ${this.name}`);
  }

  /**
   * @internal A pass could not bind the program. Goes back to the last good one if `bind` works with that. If it does
   * not, the mistake is the caller's and not the reload's, and is thrown.
   */
  fallBack(error: unknown, bind: (program: Program) => void): void {
    if (!(error instanceof BunsenError) || error instanceof vk.VulkanError) throw error;
    const cause = this.core.editing ? this.#locate(error) : error;
    const mistake = new BunsenError(`${this}: ${messageOf(cause)}`, { cause });
    if (!this.#lastGood) throw mistake;
    const program = this.#build(this.#lastGood, this.program.permutations);
    try {
      bind(program);
    } catch (again) {
      program[Symbol.dispose]();
      throw again instanceof vk.VulkanError ? again : mistake;
    }
    this.program[Symbol.dispose]();
    this.#program = program;
    this.#lastGood = undefined;
    if (!this.untried) this.core.counters.shaderReloads--;
    this.untried = false;
    this.core.reportFailedReload(this, describeError(this.#locate(error)));
  }

  /** It may be disposed at any time: it is destroyed once no frame in flight uses it. */
  [Symbol.dispose](): void {
    this.#watches.dispose();
    this.#latestReload++;
    this.core.editing?.problems.clear(this);
    this.#program?.[Symbol.dispose]();
    this.#lastGood = this.#program = undefined;
  }

  /** How errors refer to it. */
  toString(): string {
    return `Pipeline "${this.name}"`;
  }

  #assertConstants(constants: Constants = {}): void {
    const unknown = Object.keys(constants).find((name) => !this.program.hasConstant(name));
    if (unknown) throw new BunsenError(`${this} has no specialization constant called "${unknown}".`);
  }

  #locate(error: unknown): unknown {
    if (!(error instanceof ShaderFault)) return error;
    const source = this.recipe.stages.map(([, source]) => source).find((each) => nameOf(each) === error.shader);
    return source ? error.locate(source, this.core.shaderFolders) : error;
  }

  #compile(): Promise<CompiledShader[]> {
    const { stages, defines } = this.recipe;
    return Promise.all(
      stages.map(async ([stage, source]) => {
        if (typeof source === "string" && source.includes("\n")) {
          throw new BunsenError(`A ${stage} shader is a file name. Give source text as { name, glsl }.`);
        }
        const shader = await this.core.shaders.compile(source, defines);
        if (shader.reflection.stage !== stage) throw new BunsenError(`${shader.name} is not a ${stage} shader.`);
        return shader;
      }),
    );
  }

  #build(shaders: readonly CompiledShader[], permutations: Permutation[]): Program {
    const { constants = {}, state } = this.recipe;
    using cleanup = new DisposableStack();
    const program = cleanup.use(new Program(this.core, { name: this.name, shaders, constants, state }));
    for (const permutation of permutations) program.handleFor(permutation);
    cleanup.move();
    return program;
  }

  #watch(source: ShaderSource): Disposable {
    let latest: SaveMoment = "saved";
    const reload = (moment: SaveMoment): void => {
      latest = moment;
      void this.#reload(moment);
    };
    const onChange = (): void => reload(latest === "glimpsed" ? "confirmed" : "saved");
    return this.core.shaders.watch(source, onChange, () => reload("glimpsed"));
  }

  async #reload(moment: SaveMoment): Promise<void> {
    const reload = ++this.#latestReload;
    const superseded = (): boolean => reload !== this.#latestReload || this.core.disposed;
    try {
      const shaders = await this.#compile();
      const hashes = shaders.map(({ hash }) => hash).join();
      if (superseded() || (moment === "confirmed" && hashes === this.#glimpsed)) return;
      const program = this.#build(shaders, this.program.permutations);
      if (!this.untried) this.#lastGood = this.program.description.shaders;
      this.program[Symbol.dispose]();
      this.#program = program;
      this.#glimpsed = moment === "glimpsed" ? hashes : undefined;
      this.untried = true;
      this.core.editing?.problems.clear(this);
      this.core.editing?.saved();
    } catch (error) {
      if (superseded() || moment === "glimpsed") return;
      this.#glimpsed = undefined;
      this.core.reportFailedReload(this, describeError(this.#locate(error)));
    }
  }
}

function nameOf(source: ShaderSource): string {
  return typeof source === "string" ? source : source.name;
}
