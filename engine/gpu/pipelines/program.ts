import { BunsenError } from "../../base/errors.ts";
import { alignUp } from "../../base/numbers.ts";
import { type BlockWriter, compileBlockWriter, type UniformValue } from "../../shader/block-writer.ts";
import { prune } from "../../shader/prune.ts";
import type { CompiledShader } from "../../shader/shader-library.ts";
import { specialize } from "../../shader/specialize.ts";
import * as vk from "../../vulkan/index.ts";
import type { Core } from "../core.ts";
import { type TextureFormat, vulkanFormat } from "../resources/formats.ts";
import { describeGraphicsState, frontFace, type GraphicsState, type TargetFormats } from "./graphics-state.ts";
import { DESCRIPTOR_TYPES, joinStages, type PipelineInterface, type Slot, STAGE_FLAGS } from "./interface.ts";
import type { SetLayout } from "./layouts.ts";
import type { SharedPipeline } from "./pipeline-cache.ts";
import { blame } from "./shader-fault.ts";

/** Specialization constants by name. */
export type Constants = Readonly<Record<string, number | boolean>>;

export interface ProgramDescription {
  name: string;
  /** In pipeline order. */
  shaders: readonly CompiledShader[];
  constants: Constants;
  /** Absent for compute. */
  state?: GraphicsState;
}

/** Changes to a pipeline's state and constants. They need no compiler, and leave its layout as it is. */
export interface VariantChanges extends GraphicsState {
  /** Specialization constants, over the pipeline's own. */
  constants?: Constants;
}

/** What sets one `VkPipeline` of a program apart from the others. */
export interface Permutation {
  formats?: TargetFormats;
  variant?: { changes: VariantChanges; key: string };
}

const createWeakMap = (): WeakMap<object, vk.Pipeline> => new WeakMap();

/** One version of a pipeline's shaders: their layout, and a `VkPipeline` for each permutation in use. */
export class Program implements Disposable {
  readonly layout: vk.PipelineLayout;
  readonly sets: { layout: SetLayout; slots: Slot[] }[];
  /** For each binding's name, the sets that have it, as bits. */
  readonly setsByName: Map<string, number> = new Map();
  readonly workgroupSize: readonly number[];
  readonly #push: (PipelineInterface["push"] & { write: BlockWriter; view: DataView }) | undefined;
  /** From Vulkan 1.3 the winding is a command, so a mirrored variant needs no pipeline of its own. */
  readonly #dynamicWinding: boolean;
  readonly #built = new Map<string, { permutation: Permutation; pipeline: SharedPipeline }>();
  /** By variant and then by formats, as objects, so that binding builds no key. The program stands in for an absent one. */
  readonly #handles = new WeakMap<object, WeakMap<object, vk.Pipeline>>();
  readonly #layouts: DisposableStack;

  constructor(
    private readonly core: Core,
    readonly description: ProgramDescription,
  ) {
    const { shaders } = description;
    const { sets, push } = joinStages(shaders, core.context.limits, core.context.enabled.features);
    using layouts = new DisposableStack();
    this.sets = sets.map((slots) => {
      const bindings = slots.map(({ binding, kind, count, stages }) => ({
        binding,
        descriptorType: DESCRIPTOR_TYPES[kind],
        descriptorCount: count,
        stageFlags: stages,
      }));
      return { layout: core.layouts.setLayout(layouts, bindings), slots };
    });
    for (const { name, set } of sets.flat()) this.setsByName.set(name, (this.setsByName.get(name) ?? 0) | (1 << set));
    const pushSize = alignUp(push?.block.size ?? 0, 4);
    this.#push = push && {
      ...push,
      write: compileBlockWriter(push.block),
      view: new DataView(new ArrayBuffer(pushSize)),
    };
    this.layout = core.layouts.pipelineLayout(
      layouts,
      this.sets.map(({ layout }) => layout),
      push ? [{ stageFlags: push.stages, size: pushSize }] : [],
    );
    this.#dynamicWinding = description.state !== undefined && core.context.adapter.version >= vk.makeVersion(1, 3);
    this.workgroupSize = shaders[0].reflection.workgroupSize ?? [1, 1, 1];
    this.#layouts = layouts.move();
  }

  /** All that it has been built for. */
  get permutations(): Permutation[] {
    return [...this.#built.values()].map(({ permutation }) => permutation);
  }

  hasConstant(name: string): boolean {
    return this.description.shaders.some(({ reflection }) => reflection.constants.some((each) => each.name === name));
  }

  handleFor(permutation: Permutation): vk.Pipeline {
    const { formats, variant } = permutation;
    const targets = `${formats?.color ?? ""} ${formats?.depth} ${formats?.samples ?? 1}`;
    const build = () => ({ permutation, pipeline: this.#build(permutation, targets) });
    return this.#built.getOrInsertComputed(`${targets} ${variant?.key}`, build).pipeline.handle;
  }

  bind(
    commands: vk.CommandBuffer,
    bindPoint: vk.PipelineBindPoint,
    formats: Permutation["formats"],
    variant: Permutation["variant"],
  ): void {
    const byFormats = this.#handles.getOrInsertComputed(variant ?? this, createWeakMap);
    const handle =
      byFormats.get(formats ?? this) ?? byFormats.getOrInsert(formats ?? this, this.handleFor({ formats, variant }));
    commands.bindPipeline(bindPoint, handle);
    if (this.#dynamicWinding)
      commands.setFrontFace(frontFace(variant?.changes.clockwise ?? this.description.state?.clockwise));
  }

  pushConstants(commands: vk.CommandBuffer, values: Readonly<Record<string, UniformValue>>): void {
    if (!this.#push) return;
    const { stages, write, view, shader, block } = this.#push;
    try {
      write(view, 0, values);
    } catch (error) {
      throw blame(error, shader, block.name);
    }
    commands.pushConstants(this.layout, stages, 0, view);
  }

  [Symbol.dispose](): void {
    for (const { pipeline } of this.#built.values()) this.core.submissions.retire(pipeline);
    this.#built.clear();
    this.core.submissions.retire(this.#layouts);
  }

  #build({ formats, variant }: Permutation, targets: string): SharedPipeline {
    const { device, physicalDevice, enabled } = this.core.context;
    const { name, shaders } = this.description;
    const constants = { ...this.description.constants, ...variant?.changes.constants };
    const state = this.description.state && { ...this.description.state, ...variant?.changes };
    if (state?.wireframe && !enabled.features.has("fillModeNonSolid")) {
      throw new BunsenError("wireframe needs the fillModeNonSolid feature. Ask for that in createGpu's `required`.");
    }
    if (state && this.#dynamicWinding) state.clockwise = undefined;
    const contents = JSON.stringify([shaders.map(({ hash }) => hash), constants, state, targets]);
    return this.core.pipelines.share(contents, name, (cache) => {
      using modules = new DisposableStack();
      const { layout } = this;
      const stages = shaders.map((shader) => ({
        stage: STAGE_FLAGS[shader.reflection.stage],
        module: modules.use(device.createShaderModule({ code: specializedCode(shader, constants) })),
      }));
      if (!state) return device.createComputePipelines(cache, [{ stage: stages[0], layout }]).value[0];
      const toVulkan = (format: TextureFormat): vk.Format => vulkanFormat(format, physicalDevice);
      const info = describeGraphicsState(state, shaders, formats ?? {}, toVulkan, this.#dynamicWinding);
      return device.createGraphicsPipelines(cache, [{ ...info, stages, layout }]).value[0];
    });
  }
}

function specializedCode({ code, reflection }: CompiledShader, values: Constants): Uint32Array {
  if (reflection.constants.length === 0) return code;
  const given = reflection.constants.filter(({ name }) => Object.hasOwn(values, name));
  return prune(specialize(code, new Map(given.map(({ name, id }) => [id, Number(values[name])]))));
}
