import type * as vk from "../../vulkan/index.ts";
import type { Counters } from "../core.ts";

export interface SetLayout {
  readonly handle: vk.DescriptorSetLayout;
  readonly bindings: readonly Required<Omit<vk.DescriptorSetLayoutBinding, "immutableSamplers">>[];
}

/** One descriptor set layout and one pipeline layout for each distinct description. */
export class LayoutCache implements Disposable {
  readonly #setLayouts = new Map<string, SetLayout>();
  readonly #pipelineLayouts = new Map<string, vk.PipelineLayout>();

  constructor(
    private readonly device: vk.Device,
    private readonly counters: Counters,
  ) {}

  setLayout(bindings: SetLayout["bindings"]): SetLayout {
    return this.#setLayouts.getOrInsertComputed(JSON.stringify(bindings), () => {
      this.counters.layoutsCreated++;
      return { handle: this.device.createDescriptorSetLayout({ bindings }), bindings };
    });
  }

  pipelineLayout(sets: readonly SetLayout[], pushConstantRanges: readonly vk.PushConstantRange[]): vk.PipelineLayout {
    const key = JSON.stringify([sets.map(({ bindings }) => bindings), pushConstantRanges]);
    return this.#pipelineLayouts.getOrInsertComputed(key, () => {
      this.counters.layoutsCreated++;
      return this.device.createPipelineLayout({ setLayouts: sets.map(({ handle }) => handle), pushConstantRanges });
    });
  }

  [Symbol.dispose](): void {
    for (const layout of this.#pipelineLayouts.values()) layout[Symbol.dispose]();
    for (const { handle } of this.#setLayouts.values()) handle[Symbol.dispose]();
  }
}
