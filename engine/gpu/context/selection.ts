import { BunsenError, UsageError } from "../../base/errors.ts";
import * as vk from "../../vulkan/index.ts";
import type { Adapter } from "./adapter.ts";
import { extensionHomes, homeOf } from "./features.ts";
import { chooseQueueFamilies } from "./queues.ts";
import { type Capabilities, type GpuType, packVersion, type Requirements } from "./requirements.ts";

export interface Wishes {
  required: Requirements;
  optional?: Capabilities;
  /** It must be able to show pictures in the window. */
  present?: boolean;
  /** A part of its name, or its index. */
  gpu?: string | number;
}

/** Why a GPU will not do; empty if it will. */
export function rejectionReasons(adapter: Adapter, { required, present }: Wishes): string[] {
  if (adapter.version < packVersion(required.version)) {
    return [`has Vulkan ${vk.versionName(adapter.version)}, and ${required.version} is needed`];
  }
  const reasons: string[] = [];
  if (required.types && !required.types.includes(adapter.type)) {
    reasons.push(`is of type ${adapter.type}, not ${required.types.join(" or ")}`);
  }
  for (const name of required.extensions ?? []) if (!adapter.extensions.has(name)) reasons.push(`lacks ${name}`);
  for (const feature of required.features ?? []) {
    if (adapter.features.has(feature)) continue;
    const missingExtension = !homeOf(feature, adapter.version, adapter.extensions) && extensionHomes(feature)[0];
    reasons.push(`lacks ${missingExtension ? missingExtension.extension : `the ${feature} feature`}`);
  }
  const families = chooseQueueFamilies(adapter.queueFamilies);
  if (!families) return [...reasons, "has no queue for both graphics and compute"];
  for (const job of required.dedicatedQueues ?? []) {
    if (families[job] === families.graphics) reasons.push(`has no dedicated ${job} queue`);
  }
  if (present && (families.present === undefined || !adapter.extensions.has(vk.Extension.KHR_swapchain))) {
    reasons.push("cannot present to this window");
  }
  return reasons;
}

const WORST_TO_BEST: GpuType[] = ["cpu", "other", "virtual", "integrated", "discrete"];

/** Compared in order: the kind of GPU, how many optional wishes it meets, then its own memory. */
function score(adapter: Adapter, { extensions = [], features = [] }: Capabilities = {}): number[] {
  const ownHeaps = adapter.memory.memoryHeaps.filter(({ flags }) => flags & vk.MemoryHeapFlags.DEVICE_LOCAL);
  return [
    WORST_TO_BEST.indexOf(adapter.type),
    extensions.filter((name) => adapter.extensions.has(name)).length +
      features.filter((name) => adapter.features.has(name)).length,
    Math.max(0, ...ownHeaps.map(({ size }) => size)),
  ];
}

/** The best GPU that meets the requirements. Throws with each one's reasons when there is none. */
export function chooseAdapter(adapters: readonly Adapter[], wishes: Wishes): Adapter {
  const candidates = wishes.gpu === undefined ? adapters : matching(adapters, String(wishes.gpu));
  const usable = candidates.filter((adapter) => rejectionReasons(adapter, wishes).length === 0);
  if (usable.length === 0) {
    const lines = candidates.map((adapter) => `  ${adapter.name}: ${rejectionReasons(adapter, wishes).join("; ")}`);
    // A player has no `doctor`.
    const advice = `Update your graphics driver${Bun.isStandaloneExecutable ? "" : ", or run `bun run doctor` for details"}.`;
    throw new BunsenError(["No GPU can run this game.", ...lines, advice].join("\n"));
  }
  return usable.reduce((best, other) => {
    const bestScore = score(best, wishes.optional);
    const lead = score(other, wishes.optional).map((value, index) => value - bestScore[index]);
    return (lead.find((difference) => difference !== 0) ?? 0) > 0 ? other : best;
  });
}

function matching(adapters: readonly Adapter[], wanted: string): Adapter[] {
  const byIndex = adapters.filter(({ index }) => String(index) === wanted);
  // "4070" is part of a name, but "1" would match a driver's version number.
  const byName = /^\d{1,2}$/.test(wanted)
    ? []
    : adapters.filter(({ name }) => name.toLowerCase().includes(wanted.toLowerCase()));
  const matches = [...byIndex, ...byName];
  if (matches.length > 0) return matches;
  const list = adapters.map(({ index, name }) => `  ${index}: ${name}`);
  throw new UsageError([`No GPU matches "${wanted}". This machine has:`, ...list].join("\n"));
}
