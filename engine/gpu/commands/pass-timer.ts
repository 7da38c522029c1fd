import * as vk from "../../vulkan/index.ts";
import type { Context } from "../context/context.ts";

/** How long the GPU took over one pass. */
export interface PassTime {
  /** From the pass's description. */
  name: string;
  /** From its start to its end. */
  milliseconds: number;
  /** On the clock of `performance.now`. It is an estimate: the GPU is taken to start on its work as soon as it can. */
  start: number;
}

export type PassListener = (passes: readonly PassTime[]) => void;

/** Passes past this many in one submission go untimed. */
const MAX_PASSES = 128;

/** A pair of timestamps around each pass of one submission. */
export class PassTimer implements Disposable {
  readonly #pool: vk.QueryPool;
  readonly #ticks = new BigUint64Array(MAX_PASSES * 2);
  #names: string[] = [];
  #open = false;

  static isSupported(context: Context): boolean {
    return validBits(context) > 0;
  }

  constructor(private readonly context: Context) {
    this.#pool = context.device.createQueryPool({ queryType: vk.QueryType.TIMESTAMP, queryCount: this.#ticks.length });
  }

  reset(commands: vk.CommandBuffer): void {
    commands.resetQueryPool(this.#pool, 0, this.#ticks.length);
    this.#names = [];
  }

  begin(commands: vk.CommandBuffer, name: string): void {
    this.#open = this.#names.length < MAX_PASSES;
    if (!this.#open) return;
    commands.writeTimestamp2(vk.PipelineStageFlags2.ALL_COMMANDS, this.#pool, this.#names.length * 2);
    this.#names.push(name);
  }

  end(commands: vk.CommandBuffer): void {
    if (this.#open)
      commands.writeTimestamp2(vk.PipelineStageFlags2.ALL_COMMANDS, this.#pool, this.#names.length * 2 - 1);
  }

  /** Call once the submission has finished. Its first pass is put at `origin`. Undefined if it had none. */
  read(origin: number): PassTime[] | undefined {
    if (this.#names.length === 0) return undefined;
    const { device, limits } = this.context;
    const ticks = this.#ticks;
    const flags = vk.QueryResultFlags.RESULT_64 | vk.QueryResultFlags.WAIT;
    device.getQueryPoolResults(this.#pool, 0, this.#names.length * 2, ticks, ticks.BYTES_PER_ELEMENT, flags);
    const between = (from: number, to: number): number =>
      (Number(BigInt.asUintN(validBits(this.context), ticks[to] - ticks[from])) * limits.timestampPeriod) / 1e6;
    return this.#names.map((name, index) => ({
      name,
      milliseconds: between(index * 2, index * 2 + 1),
      start: origin + between(0, index * 2),
    }));
  }

  [Symbol.dispose](): void {
    this.#pool[Symbol.dispose]();
  }
}

function validBits({ adapter, queues }: Context): number {
  return adapter.queueFamilies[queues.graphics.family].timestampBits;
}
