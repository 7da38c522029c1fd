import { BunsenError } from "../../base/errors.ts";
import { refuseAsync } from "../../base/refuse-async.ts";
import type { UniformValue } from "../../shader/block-writer.ts";
import * as vk from "../../vulkan/index.ts";
import type { Core } from "../core.ts";
import { Binder, type Bindings, type ResourceCheck } from "../pipelines/bindings.ts";
import type { PipelineVariant } from "../pipelines/graphics-pipeline.ts";
import type { TargetFormats, VertexBufferLayout } from "../pipelines/graphics-state.ts";
import { Pipeline } from "../pipelines/pipeline.ts";
import type { Program } from "../pipelines/program.ts";
import type { GpuBuffer } from "../resources/buffer.ts";
import { GpuResource } from "../resources/resource.ts";
import { Texture } from "../resources/texture.ts";
import type { Use } from "./access.ts";
import { Memo } from "./memo.ts";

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

const NONE: readonly Resource[] = [];
const NO_VALUES = {};
const NO_LAYOUTS: readonly VertexBufferLayout[] = [];
const ALL_SETS = -1;

/**
 * What render and compute passes share: a pipeline, and its resources by name. One object records all the passes of its
 * kind, one after another.
 */
export abstract class Pass<
  Usable extends Pipeline | PipelineVariant,
  Description extends PassDescription = PassDescription,
> {
  #name = "unnamed";
  #reads = NONE;
  #writes = NONE;
  #pipeline: Pipeline | undefined;
  #variant: PipelineVariant | undefined;
  /** What the command buffer has bound, and which of its sets are out of date. */
  #bound: Program | undefined;
  #stalePipeline = true;
  #staleSets = ALL_SETS;
  #pushed: Readonly<Record<string, UniformValue>> = NO_VALUES;
  #stalePush = true;
  /** Undefined between passes. */
  #commands: vk.CommandBuffer | undefined;
  readonly #binder: Binder;
  readonly #labelled: boolean;
  readonly #labels = new Memo<vk.DebugUtilsLabelEXT>();

  /** @internal */
  constructor(
    protected readonly core: Core,
    private readonly kind: PassKind,
  ) {
    this.#binder = new Binder(core, kind.bindPoint, this.check);
    this.#labelled = core.context.enabled.instanceExtensions.has(vk.Extension.EXT_debug_utils);
  }

  /** The raw command buffer, for commands that this tier does not wrap. */
  get commands(): vk.CommandBuffer {
    if (!this.#commands) throw new Error(`Pass "${this.name}" has ended. Record its commands inside its callback.`);
    return this.#commands;
  }

  /** The name of the pass being recorded. */
  get name(): string {
    return this.#name;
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
      if (this.#binder.offer(name, values[name]) && this.#bound)
        this.#staleSets |= this.#bound.setsByName.get(name) ?? 0;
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
  run(description: Description, record?: (pass: this) => void): void {
    const { core } = this;
    const { commands, timer } = core.recorder();
    this.accept(description);
    const name = this.#name;
    this.#pipeline = this.#variant = this.#bound = undefined;
    this.#pushed = NO_VALUES;
    this.#binder.reset();
    this.#commands = commands;
    this.synchronize();
    if (this.#labelled)
      commands.beginDebugUtilsLabelEXT(
        this.#labels.key(name).find() ?? this.#labels.keep(vk.packOnce({ labelName: name })),
      );
    timer?.begin(commands, name);
    this.begin();
    core.openPass = name;
    try {
      const returned: unknown = record?.(this);
      if (returned instanceof Promise) refuseAsync(returned, `Pass "${name}"`);
    } finally {
      core.openPass = undefined;
      this.end();
      this.#commands = undefined;
      timer?.end(commands);
      if (this.#labelled) commands.endDebugUtilsLabelEXT();
    }
  }

  /** Checks a description, and makes it that of the pass about to run. */
  protected accept({ name = "unnamed", reads = NONE, writes = NONE }: Description): void {
    this.#name = name;
    this.#reads = reads;
    this.#writes = writes;
    for (const resource of reads) this.#assertDeclarable(resource, "sampled");
    for (const resource of writes) this.#assertDeclarable(resource, "storage");
  }

  protected begin(): void {}

  protected end(): void {}

  protected get vertexLayouts(): readonly VertexBufferLayout[] {
    return this.#variant?.changes.vertexBuffers ?? this.#pipeline?.state?.vertexBuffers ?? NO_LAYOUTS;
  }

  /** What a render pass draws into. */
  protected get formats(): TargetFormats | undefined {
    return undefined;
  }

  /** Records the barriers that the declarations call for. */
  protected synchronize(): void {
    const { barriers } = this.core;
    const writes = this.#writes;
    for (let index = 0; index < writes.length; index++)
      if (writes.indexOf(writes[index]) === index) this.claim(writes[index], this.kind.write);
    barriers.settle();
    for (const resource of this.#reads) if (!writes.includes(resource)) barriers.use(resource, this.kind.read);
    barriers.flush(this.commands);
  }

  protected claim(resource: Resource, use: Use): void {
    resource.unsettled = false;
    this.core.barriers.use(resource, use);
  }

  protected readonly check: ResourceCheck = (resource, written) => {
    resource.assertUsable(this.core);
    if ((!written && resource.state.canRead(this.kind.read)) || this.#writes.includes(resource)) return;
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
      pipeline.fallBack(error, this.#apply.bind(this));
    }
    return pipeline.program;
  }

  #assertDeclarable(resource: Resource, usage: "sampled" | "storage"): void {
    if (!(resource instanceof GpuResource))
      throw new TypeError(`Pass "${this.name}" can declare only whole buffers and textures.`);
    resource.assertUsable(this.core);
    if (resource instanceof Texture && !resource.usage.includes("storage")) resource.usedAs(usage);
  }

  #apply(program: Program): void {
    const { commands, kind } = this;
    if (program !== this.#bound || this.#stalePipeline) {
      program.bind(commands, kind.bindPoint, this.formats, this.#variant);
      this.#stalePipeline = false;
    }
    if (program !== this.#bound) {
      this.#bound = program;
      this.#staleSets = ALL_SETS;
      this.#stalePush = true;
    }
    for (let index = 0; index < program.sets.length && this.#staleSets !== 0; index++) {
      if (this.#staleSets & (1 << index)) this.#binder.bindSet(commands, program, index);
    }
    this.#staleSets = 0;
    if (this.#stalePush) program.pushConstants(commands, this.#pushed);
    this.#stalePush = false;
  }
}
