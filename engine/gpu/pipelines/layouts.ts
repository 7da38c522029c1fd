import type * as vk from "../../vulkan/index.ts";
import type { Counters } from "../core.ts";

export interface SetLayout {
  readonly handle: vk.DescriptorSetLayout;
  readonly bindings: readonly Required<Omit<vk.DescriptorSetLayoutBinding, "immutableSamplers">>[];
}

interface Entry {
  readonly handle: Disposable;
  shares: number;
}

/** One descriptor set layout and one pipeline layout for each distinct description, for as long as it has an owner. */
export class LayoutCache implements Disposable {
  readonly #setLayouts = new Map<string, SetLayout & Entry>();
  readonly #pipelineLayouts = new Map<string, { handle: vk.PipelineLayout } & Entry>();

  constructor(
    private readonly device: vk.Device,
    private readonly counters: Counters,
    private readonly onEnd: (layout: SetLayout) => void,
  ) {}

  setLayout(owner: DisposableStack, bindings: SetLayout["bindings"]): SetLayout {
    const create = () => ({ handle: this.device.createDescriptorSetLayout({ bindings }), bindings, shares: 0 });
    return this.#share(owner, this.#setLayouts, JSON.stringify(bindings), create, this.onEnd);
  }

  pipelineLayout(
    owner: DisposableStack,
    sets: readonly SetLayout[],
    pushConstantRanges: readonly vk.PushConstantRange[],
  ): vk.PipelineLayout {
    const key = JSON.stringify([sets.map(({ bindings }) => bindings), pushConstantRanges]);
    const setLayouts = sets.map(({ handle }) => handle);
    const create = () => ({ handle: this.device.createPipelineLayout({ setLayouts, pushConstantRanges }), shares: 0 });
    return this.#share(owner, this.#pipelineLayouts, key, create).handle;
  }

  [Symbol.dispose](): void {
    for (const { handle } of [...this.#pipelineLayouts.values(), ...this.#setLayouts.values()])
      handle[Symbol.dispose]();
  }

  #share<Shared extends Entry>(
    owner: DisposableStack,
    entries: Map<string, Shared>,
    key: string,
    create: () => Shared,
    onEnd?: (entry: Shared) => void,
  ): Shared {
    const entry = entries.getOrInsertComputed(key, create);
    if (entry.shares++ === 0) this.counters.layoutsCreated++;
    return owner.adopt(entry, () => {
      if (--entry.shares > 0) return;
      entries.delete(key);
      onEnd?.(entry);
      entry.handle[Symbol.dispose]();
    });
  }
}
