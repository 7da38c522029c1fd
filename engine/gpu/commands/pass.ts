import { BunsenError } from "../../base/errors.ts";
import type { UniformValue } from "../../shader/block-writer.ts";
import * as vk from "../../vulkan/index.ts";
import type { Core } from "../core.ts";
import { type Bindings, bindSet, type ResourceCheck } from "../pipelines/bindings.ts";
import type { PipelineVariant } from "../pipelines/graphics-pipeline.ts";
import type { TargetFormats, VertexBufferLayout } from "../pipelines/graphics-state.ts";
import { Pipeline } from "../pipelines/pipeline.ts";
import type { Program } from "../pipelines/program.ts";
import type { GpuBuffer } from "../resources/buffer.ts";
import { GpuResource } from "../resources/resource.ts";
import { Texture } from "../resources/texture.ts";
import type { Use } from "./access.ts";

export type Resource = GpuBuffer | Texture;

/** What a pass touches. Barriers are derived from this, and a pass that does otherwise is an error. */
export interface PassDescription {
  /** Shown in errors, graphics debuggers and `gpu.passTimes`. */
  name?: string;
  /** What it reads that an earlier pass wrote. Uploaded data needs no mention. */
  reads?: readonly Resource[];
  /** The storage buffers and textures that its shaders write. */
  writes?: readonly Resource[];
}

export interface PassKind {
  bindPoint: vk.PipelineBindPoint;
  read: Use;
  write: Use;
}

/** What an async callback does after its first `await` would come too late, and draw nothing. */
export function refuseAsync(returned: unknown, what: string): void {
  if (!(returned instanceof Promise)) return;
  returned.catch(() => {});
  throw new BunsenError(`${what} has an async callback. Await what it needs beforehand.`);
}

const NONE: readonly Resource[] = [];
const ALL_SETS = -1;

/** What render and compute passes share: a pipeline, and its resources by name. */
export abstract class Pass<Usable extends Pipeline | PipelineVariant> {
  readonly #values: Record<string, Bindings[string]> = Object.create(null);
  #pipeline: Pipeline | undefined;
  #variant: PipelineVariant | undefined;
  /** What the command buffer has bound, and which of its sets are out of date. */
  #bound: Program | undefined;
  #stalePipeline = true;
  #staleSets = ALL_SETS;
  #pushed: Readonly<Record<string, UniformValue>> = {};
  #stalePush = true;
  #ended = false;
  readonly #commands: vk.CommandBuffer;

  /** @internal */
  constructor(
    protected readonly core: Core,
    private readonly kind: PassKind,
    private readonly description: PassDescription,
  ) {
    this.#commands = core.recorder().commands;
    const { reads = NONE, writes = NONE } = description;
    for (const resource of [...reads, ...writes]) {
      if (!(resource instanceof GpuResource))
        throw new TypeError(`Pass "${this.name}" can declare only whole buffers and textures.`);
      resource.assertUsable(core);
      if (resource instanceof Texture && !resource.usage.includes("storage"))
        resource.usedAs(writes.includes(resource) ? "storage" : "sampled");
    }
  }

  /** The raw command buffer, for commands that this tier does not wrap. */
  get commands(): vk.CommandBuffer {
    if (this.#ended) throw new Error(`Pass "${this.name}" has ended. Record its commands inside its callback.`);
    return this.#commands;
  }

  get name(): string {
    return this.description.name ?? "unnamed";
  }

  /** Chooses the pipeline. What is bound stays bound, by name. */
  use(usable: Usable): this {
    if (!(usable instanceof Pipeline || usable?.pipeline))
      throw new TypeError(`use() needs a pipeline, not ${usable}.`);
    const variant = usable instanceof Pipeline ? undefined : (usable as PipelineVariant);
    const pipeline = variant?.pipeline ?? (usable as Pipeline);
    if (pipeline.bindPoint !== this.kind.bindPoint) throw new TypeError(`${pipeline} is the wrong kind for this pass.`);
    this.#stalePipeline ||= variant !== this.#variant;
    this.#pipeline = pipeline;
    this.#variant = variant;
    return this;
  }

  /** Offers resources and uniform blocks under the names that shaders give them. Those a shader lacks are ignored. */
  bind(values: Bindings): this {
    for (const name in values) {
      this.#values[name] = values[name];
      this.#staleSets |= this.#bound?.setsByName.get(name) ?? 0;
    }
    return this;
  }

  /** Sets push constants by name. */
  push(values: Readonly<Record<string, UniformValue>>): this {
    this.#pushed = values;
    this.#stalePush = true;
    return this;
  }

  /** @internal Runs the user's callback between the pass's barriers, labels and timestamps. */
  run(record: (pass: this) => void): void {
    const { core, name } = this;
    const { commands, timer } = core.recorder();
    const labelled = core.context.enabled.instanceExtensions.has(vk.Extension.EXT_debug_utils);
    this.synchronize();
    if (labelled) commands.beginDebugUtilsLabelEXT({ labelName: name });
    timer?.begin(commands, name);
    this.begin();
    core.openPass = name;
    try {
      refuseAsync(record(this), `Pass "${name}"`);
    } finally {
      core.openPass = undefined;
      this.end();
      this.#ended = true;
      timer?.end(commands);
      if (labelled) commands.endDebugUtilsLabelEXT();
    }
  }

  protected begin(): void {}

  protected end(): void {}

  protected get vertexLayouts(): readonly VertexBufferLayout[] {
    return this.#variant?.changes.vertexBuffers ?? this.#pipeline?.state?.vertexBuffers ?? [];
  }

  /** What a render pass draws into. */
  protected get formats(): TargetFormats | undefined {
    return undefined;
  }

  /** Records the barriers that the declarations call for. */
  protected synchronize(): void {
    const { barriers } = this.core;
    const { reads = NONE, writes = NONE } = this.description;
    for (const resource of new Set(writes)) this.claim(resource, this.kind.write);
    barriers.settle();
    for (const resource of reads) if (!writes.includes(resource)) barriers.use(resource, this.kind.read);
    barriers.flush(this.commands);
  }

  protected claim(resource: Resource, use: Use): void {
    this.core.barriers.unsettled.delete(resource);
    this.core.barriers.use(resource, use);
  }

  protected readonly check: ResourceCheck = (resource, written) => {
    resource.assertUsable(this.core);
    if (this.description.writes?.includes(resource) || (!written && resource.state.canRead(this.kind.read))) return;
    const cure = written
      ? "writes it, so list it in `writes`"
      : "reads it after a pass wrote it, so list it in `reads`";
    throw new BunsenError(`${resource} is not declared: pass "${this.name}" ${cure}.`);
  };

  /** Binds whatever the next draw or dispatch needs, and returns the program that it will run. */
  protected prepare(): Program {
    const pipeline = this.#pipeline;
    if (!pipeline) throw new Error(`Pass "${this.name}" has no pipeline. Call use(pipeline) first.`);
    try {
      this.#apply(pipeline.program);
      if (pipeline.untried) pipeline.accept();
    } catch (error) {
      // Only here does it show whether a reloaded shader asks for something that the pass does not give it.
      pipeline.fallBack(error, (program) => this.#apply(program));
    }
    return pipeline.program;
  }

  #apply(program: Program): void {
    const { commands, core, kind } = this;
    if (program !== this.#bound || this.#stalePipeline) {
      program.bind(commands, kind.bindPoint, { formats: this.formats, variant: this.#variant });
      this.#stalePipeline = false;
    }
    if (program !== this.#bound) {
      this.#bound = program;
      this.#staleSets = ALL_SETS;
      this.#stalePush = true;
    }
    for (let index = 0; index < program.sets.length && this.#staleSets !== 0; index++) {
      if (this.#staleSets & (1 << index)) bindSet(core, kind.bindPoint, program, index, this.#values, this.check);
    }
    this.#staleSets = 0;
    if (this.#stalePush) program.pushConstants(commands, this.#pushed);
    this.#stalePush = false;
  }
}
