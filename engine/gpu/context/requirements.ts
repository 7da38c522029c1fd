import type { Feature } from "../../vulkan/generated/features.ts";
import { makeVersion } from "../../vulkan/index.ts";

export type { Feature };

/** The kind of a GPU. "cpu" is a software driver. */
export type GpuType = "discrete" | "integrated" | "virtual" | "cpu" | "other";

/** Things that can be switched on, for the instance and the device alike. */
export interface Capabilities {
  /** Instance layers, by their full names. */
  layers?: readonly string[];
  /** Such as "VK_EXT_debug_utils". */
  instanceExtensions?: readonly string[];
  /** Device extensions. */
  extensions?: readonly string[];
  /** By their names in the specification, whichever struct holds them. The extension that has one comes with it. */
  features?: readonly Feature[];
}

/** What a GPU must have to be chosen. */
export interface Requirements extends Capabilities {
  /** The lowest Vulkan version, such as "1.3". */
  version?: `${number}.${number}`;
  /** The acceptable kinds of GPU. */
  types?: readonly GpuType[];
  /** Queues that must come from a family apart from graphics. */
  dedicatedQueues?: readonly ("compute" | "transfer")[];
}

/** What this tier itself is built on: Vulkan 1.3 has both features, and 1.2 can have them as extensions. */
export const FLOOR = {
  version: "1.2",
  features: ["dynamicRendering", "synchronization2"],
} as const satisfies Requirements;

/** Switched on wherever they exist. */
export const ALWAYS_WELCOME = {
  features: [
    "samplerAnisotropy",
    "multiDrawIndirect",
    "independentBlend",
    "shaderDemoteToHelperInvocation",
    "shaderTerminateInvocation",
    "maintenance4",
  ],
} as const satisfies Capabilities;

/** What was switched on. */
export interface Enabled {
  /** Instance layers. */
  readonly layers: ReadonlySet<string>;
  /** Instance extensions. */
  readonly instanceExtensions: ReadonlySet<string>;
  /** Device extensions. */
  readonly extensions: ReadonlySet<string>;
  /** By their names in the specification. */
  readonly features: ReadonlySet<Feature>;
}

/** Joins declarations. The later one wins where they cannot be joined, and of two versions the higher. */
export function combine(first: Requirements, second: Requirements = {}): Requirements {
  const join = <Name>(a: readonly Name[] = [], b: readonly Name[] = []): Name[] => [...new Set([...a, ...b])];
  return {
    ...first,
    ...second,
    version: [first.version, second.version].sort((a, b) => packVersion(b) - packVersion(a))[0],
    layers: join(first.layers, second.layers),
    instanceExtensions: join(first.instanceExtensions, second.instanceExtensions),
    extensions: join(first.extensions, second.extensions),
    features: join(first.features, second.features),
  };
}

export function packVersion(version: Requirements["version"] = "1.0"): number {
  const [major, minor] = version.split(".").map(Number);
  return makeVersion(major, minor);
}
