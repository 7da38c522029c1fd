import * as vk from "../../vulkan/index.ts";
import type { Context } from "../context/context.ts";
import type { Allocator } from "../memory/allocator.ts";
import { HostBuffer } from "../memory/host-buffer.ts";
import { Stream } from "../memory/stream.ts";
import { Memo } from "./memo.ts";
import { type PassListener, type PassTime, PassTimer } from "./pass-timer.ts";

const FRAMES_IN_FLIGHT = 2;

const STAGING_CHUNK = 4 * 2 ** 20;
const UNIFORM_CHUNK = 256 * 2 ** 10;
const FOREVER = 2n ** 64n - 1n;
const BEGIN: vk.CommandBufferBeginInfo = vk.packOnce({ flags: vk.CommandBufferUsageFlags.ONE_TIME_SUBMIT });

/** All that one submission needs, reused once the GPU has finished with it. */
export interface Slot {
  readonly pool: vk.CommandPool;
  readonly commands: vk.CommandBuffer;
  /** Its one fence, as the list that Vulkan asks for. */
  readonly finished: readonly [vk.Fence];
  /** For a swapchain to signal when it hands over an image. */
  readonly acquired: vk.Semaphore;
  readonly staging: Stream;
  readonly uniforms: Stream;
  /** Present only while passes are timed. */
  timer: PassTimer | undefined;
  submittedAt: number;
  /** To dispose when the GPU has finished. */
  readonly retired: Disposable[];
  state: "idle" | "recording" | "submitted";
}

/** The stream of work for the graphics queue. Everything is recorded in the order it was asked for. */
export class Submissions implements Disposable {
  /** Time spent blocked on the GPU or the display. */
  waitedMilliseconds = 0;
  passTimes: readonly PassTime[] = [];
  /** While there is one, passes are timed. */
  passListener: PassListener | undefined;
  readonly #slots: Slot[];
  readonly #owned: DisposableStack;
  readonly #known = new Memo<vk.SubmitInfo2[]>(32);
  #index = 0;
  /** Work that failed to submit is gone, and with it the uploads and layouts that all later work counts on. */
  #failure: unknown;

  constructor(
    private readonly context: Context,
    allocator: Allocator,
    private readonly timing: boolean,
  ) {
    const { device, queues } = context;
    const { TRANSFER_SRC, UNIFORM_BUFFER } = vk.BufferUsageFlags;
    using cleanup = new DisposableStack();
    this.#slots = Array.from({ length: FRAMES_IN_FLIGHT }, () => {
      const flags = vk.CommandPoolCreateFlags.TRANSIENT;
      const pool = cleanup.use(device.createCommandPool({ flags, queueFamilyIndex: queues.graphics.family }));
      return {
        pool,
        commands: device.allocateCommandBuffers({ commandPool: pool })[0],
        finished: [cleanup.use(device.createFence({}))] as const,
        acquired: cleanup.use(device.createSemaphore({})),
        staging: cleanup.use(
          new Stream((size) => new HostBuffer(device, allocator, "upload", size, TRANSFER_SRC), STAGING_CHUNK),
        ),
        uniforms: cleanup.use(
          new Stream((size) => new HostBuffer(device, allocator, "stream", size, UNIFORM_BUFFER), UNIFORM_CHUNK),
        ),
        timer: undefined,
        submittedAt: 0,
        retired: [],
        state: "idle",
      };
    });
    cleanup.defer(() => this.#slots.forEach(dropTimer));
    this.#owned = cleanup.move();
  }

  /** The submission being recorded. Starting one waits until the GPU is at most one behind. */
  get current(): Slot {
    if (this.#failure) throw this.#failure;
    const slot = this.#slots[this.#index];
    if (slot.state === "recording") return slot;
    this.#finish(slot);
    this.context.device.resetCommandPool(slot.pool);
    slot.commands.begin(BEGIN);
    if (!this.timing && !this.passListener) dropTimer(slot);
    else if (PassTimer.isSupported(this.context)) slot.timer ??= new PassTimer(this.context);
    slot.timer?.reset(slot.commands);
    slot.state = "recording";
    return slot;
  }

  /** With `rendered`, the work waits for the slot's `acquired` semaphore and then signals this one. */
  submit(rendered?: vk.Semaphore): void {
    if (this.#failure) throw this.#failure;
    const slot = this.#slots[this.#index];
    if (slot.state !== "recording") return;
    const submission =
      this.#known.key(slot).and(rendered).find() ?? this.#known.keep(describeSubmission(slot, rendered));
    try {
      slot.staging.flush();
      slot.uniforms.flush();
      slot.commands.end();
      if (slot.timer) slot.submittedAt = performance.now();
      this.context.device.resetFences(slot.finished);
      this.context.queues.graphics.handle.submit2(submission, slot.finished[0]);
    } catch (error) {
      this.#failure = error;
      throw error;
    }
    slot.state = "submitted";
    this.#index = (this.#index + 1) % FRAMES_IN_FLIGHT;
  }

  /** Disposes an object once all work asked for so far has finished. */
  retire(object: Disposable): void {
    const current = this.#slots[this.#index];
    const previous = this.#slots[(this.#index + FRAMES_IN_FLIGHT - 1) % FRAMES_IN_FLIGHT];
    const newest = current.state === "recording" ? current : previous;
    if (newest.state === "idle") object[Symbol.dispose]();
    else newest.retired.push(object);
  }

  /** Submits what has been recorded, and waits for all of it. */
  drain(): void {
    this.submit();
    for (let age = 0; age < FRAMES_IN_FLIGHT; age++) this.#finish(this.#slots[(this.#index + age) % FRAMES_IN_FLIGHT]);
  }

  /** Drains, and frees the room for uploads and uniforms, which is made again as it is needed. */
  trim(): void {
    this.drain();
    for (const { staging, uniforms } of this.#slots) for (const stream of [staging, uniforms]) stream[Symbol.dispose]();
  }

  /** Counts the time since `start`, by `performance.now`, as a wait. */
  countWait(start: number): void {
    this.waitedMilliseconds += performance.now() - start;
  }

  /** Waits for the GPU and drops unsubmitted work. From here on, retired objects are disposed at once. */
  stop(): void {
    try {
      this.context.device.waitIdle();
    } catch (error) {
      // A lost device runs nothing, so its objects can be destroyed all the same.
      if (!(error instanceof vk.VulkanError)) throw error;
    }
    for (const slot of this.#slots) slot.state = "idle";
    for (const slot of this.#slots) disposeRetired(slot);
  }

  [Symbol.dispose](): void {
    this.#owned.dispose();
  }

  #finish(slot: Slot): void {
    if (slot.state === "submitted") {
      const start = performance.now();
      this.context.device.waitForFences(slot.finished, true, FOREVER);
      this.countWait(start);
      if (slot.timer) this.#readTimes(slot.timer, slot.submittedAt);
    }
    slot.state = "idle";
    disposeRetired(slot);
    slot.staging.reset();
    slot.uniforms.reset();
  }

  #readTimes(timer: PassTimer, submittedAt: number): void {
    const last = this.passTimes.at(-1);
    const passes = timer.read(Math.max(submittedAt, last ? last.start + last.milliseconds : 0));
    this.passTimes = passes ?? this.passTimes;
    if (passes) this.passListener?.(passes);
  }
}

function describeSubmission({ acquired, commands }: Slot, rendered: vk.Semaphore | undefined): vk.SubmitInfo2[] {
  const { COLOR_ATTACHMENT_OUTPUT, ALL_COMMANDS } = vk.PipelineStageFlags2;
  return vk.packOnce([
    {
      waitSemaphoreInfos: rendered && [{ semaphore: acquired, stageMask: COLOR_ATTACHMENT_OUTPUT }],
      commandBufferInfos: [{ commandBuffer: commands }],
      signalSemaphoreInfos: rendered && [{ semaphore: rendered, stageMask: ALL_COMMANDS }],
    },
  ]);
}

function dropTimer(slot: Slot): void {
  slot.timer?.[Symbol.dispose]();
  slot.timer = undefined;
}

function disposeRetired({ retired }: Slot): void {
  if (retired.length > 0) for (const object of retired.splice(0)) object[Symbol.dispose]();
}
