import type { Log } from "../../base/log.ts";
import { keepFreedMemory } from "../../base/native-heap.ts";
import { withPoliteThreads } from "../../base/polite-threads.ts";
import { listObjects } from "../../vulkan/handle.ts";
import * as vk from "../../vulkan/index.ts";
import type { PresentTarget } from "../present/surface.ts";
import { Surface } from "../present/surface.ts";
import { type Adapter, describeAdapter } from "./adapter.ts";
import { planDevice } from "./device.ts";
import { createInstance, listPhysicalDevices, noDriverError } from "./instance.ts";
import { ALWAYS_WELCOME, type Capabilities, combine, type Enabled, FLOOR, type Requirements } from "./requirements.ts";
import { chooseAdapter } from "./selection.ts";
import { ValidationMonitor } from "./validation.ts";

/** Which GPU to use, and what to switch on. */
export interface ContextOptions {
  /** Without one, frames are drawn offscreen, and neither SDL2 nor a display is needed. */
  window?: PresentTarget;
  /** A part of the GPU's name, or its index. By default the best one that meets the requirements. */
  gpu?: string | number;
  /** What a GPU must have to be chosen. All of it is switched on. */
  required?: Requirements;
  /** Switched on where present. `gpu.enabled` tells which were. */
  optional?: Capabilities;
  /** Requires the Khronos validation layer, with synchronization checks. */
  validate?: boolean;
  /** For `loadVulkan`: another loader, or a layer written in JavaScript. */
  vulkan?: Omit<vk.LoadOptions, "log">;
}

/** A queue, with the index of its family. */
export interface QueueInfo {
  /** The raw queue. */
  readonly handle: vk.Queue;
  /** An index in `gpu.adapter.queueFamilies`. */
  readonly family: number;
}

/** One queue for each job. Where the GPU has no family apart for a job, it is the graphics queue. */
export interface Queues {
  /** All passes, uploads and reads of the `Gpu` go here. */
  readonly graphics: QueueInfo;
  /** For dispatches of your own, beside the drawing. */
  readonly compute: QueueInfo;
  /** For copies of your own, beside the drawing. */
  readonly transfer: QueueInfo;
  /** Undefined without a window. */
  readonly present: QueueInfo | undefined;
}

/** The instance, the chosen GPU, its device and its queues. */
export class Context implements Disposable {
  readonly instance: vk.Instance;
  readonly physicalDevice: vk.PhysicalDevice;
  readonly device: vk.Device;
  readonly adapter: Adapter;
  readonly queues: Queues;
  readonly enabled: Enabled;
  readonly surface: Surface | undefined;
  readonly monitor: ValidationMonitor | undefined;
  /** Objects that were still alive when the context ended. */
  leakedObjects = 0;
  readonly #owned: DisposableStack;

  constructor(
    options: ContextOptions,
    readonly log: Log,
  ) {
    const { window } = options;
    const required = combine(combine(FLOOR, options.required), { instanceExtensions: window?.instanceExtensions });
    const optional = combine(ALWAYS_WELCOME, options.optional);

    using cleanup = new DisposableStack();
    const entry = cleanup.use(vk.loadVulkan({ ...options.vulkan, log }));
    const monitor = options.validate ? cleanup.use(new ValidationMonitor(log)) : undefined;
    const { instance, version, layers, extensions } = createInstance(entry, { required, optional, monitor });
    cleanup.use(instance);
    const messenger = monitor && cleanup.use(instance.createDebugUtilsMessengerEXT(monitor.callback.createInfo));
    this.surface = window && cleanup.use(new Surface(instance, window));

    const physicalDevices = listPhysicalDevices(instance);
    if (physicalDevices.length === 0) throw noDriverError();
    const features = [...(required.features ?? []), ...(optional.features ?? [])];
    const adapters = physicalDevices.map((each, index) =>
      describeAdapter(each, index, { instanceVersion: version, features, surface: this.surface?.handle }),
    );
    const wishes = { required, optional, present: window !== undefined, gpu: options.gpu };
    this.adapter = chooseAdapter(adapters, wishes);
    this.physicalDevice = physicalDevices[this.adapter.index];

    if (this.adapter.type === "cpu") keepFreedMemory();
    const plan = planDevice(this.adapter, wishes);
    const create = (): vk.Device => this.physicalDevice.createDevice(plan.info);
    // A software driver's queue is a thread, which would else stop this one for a whole time slice in mid-submit.
    const device = cleanup.use(this.adapter.type === "cpu" ? withPoliteThreads(create) : create());
    const ours = new Set<unknown>([device, messenger]);
    cleanup.defer(() =>
      this.#destroyLeaks(instance.liveObjects().filter((each) => !ours.has(each) && each !== this.surface?.handle)),
    );

    const queue = (family: number): QueueInfo => ({ handle: device.getQueue(family, 0), family });
    const { graphics, compute, transfer, present } = plan.families;
    this.queues = {
      graphics: queue(graphics),
      compute: queue(compute),
      transfer: queue(transfer),
      present: present === undefined ? undefined : queue(present),
    };
    this.instance = instance;
    this.device = device;
    this.monitor = monitor;
    this.enabled = { layers, instanceExtensions: extensions, extensions: plan.extensions, features: plan.features };
    this.#owned = cleanup.move();
  }

  get limits(): vk.Filled<vk.PhysicalDeviceLimits> {
    return this.adapter.properties.limits;
  }

  [Symbol.dispose](): void {
    this.#owned.dispose();
  }

  #destroyLeaks(leaks: vk.VulkanObject[]): void {
    if (leaks.length === 0) return;
    this.leakedObjects += leaks.length;
    this.log.warn(`GPU objects never disposed: ${listObjects(leaks, 50)}`);
    for (const leak of leaks) leak[Symbol.dispose]();
  }
}
