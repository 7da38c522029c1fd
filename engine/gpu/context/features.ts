// Features by name: which struct holds each one on a given device.
import { BunsenError } from "../../base/errors.ts";
import { type Feature, featureStructs } from "../../vulkan/generated/features.ts";
import * as vk from "../../vulkan/index.ts";

type StructName = keyof typeof featureStructs;
type FeatureValues = Record<string, Record<string, boolean>>;

/** The struct that a feature is switched on through, and the extension that this needs, if any. */
export interface FeatureHome {
  struct: StructName;
  extension?: string;
}

const CORE: [StructName, number][] = [
  ["PhysicalDeviceFeatures", vk.makeVersion(1, 0)],
  ["PhysicalDeviceVulkan11Features", vk.makeVersion(1, 2)],
  ["PhysicalDeviceVulkan12Features", vk.makeVersion(1, 2)],
  ["PhysicalDeviceVulkan13Features", vk.makeVersion(1, 3)],
  ["PhysicalDeviceVulkan14Features", vk.makeVersion(1, 4)],
];

function structsWith(feature: Feature): StructName[] {
  const names = Object.keys(featureStructs) as StructName[];
  const structs = names.filter((name) => (featureStructs[name].features as readonly string[]).includes(feature));
  if (structs.length === 0) throw new BunsenError(`Vulkan has no feature called "${feature}".`);
  return structs;
}

/** The extensions that can bring a feature, standard ones before vendors' own. */
export function extensionHomes(feature: Feature): Required<FeatureHome>[] {
  const rank = ({ extension }: Required<FeatureHome>): number => ["VK_EXT", "VK_KHR"].indexOf(extension.slice(0, 6));
  return structsWith(feature)
    .flatMap((struct) => featureStructs[struct].extensions.map((extension) => ({ struct, extension })))
    .sort((a, b) => rank(b) - rank(a));
}

/** The core comes first, because a chain may not hold both a core struct and an extension's that it absorbed. */
export function homeOf(feature: Feature, version: number, extensions: ReadonlySet<string>): FeatureHome | undefined {
  const structs = structsWith(feature);
  const core = CORE.find(([struct, since]) => version >= since && structs.includes(struct));
  return core ? { struct: core[0] } : extensionHomes(feature).find(({ extension }) => extensions.has(extension));
}

/** Which of `features` the device has. Only their structs are asked for: an older layer rejects ones it does not know. */
export function queryFeatures(
  device: vk.PhysicalDevice,
  version: number,
  extensions: ReadonlySet<string>,
  features: readonly Feature[],
): Set<Feature> {
  const homes = features.map((feature) => homeOf(feature, version, extensions));
  const chained = homes.flatMap((home) =>
    home && home.struct !== "PhysicalDeviceFeatures" ? [[home.struct, {}]] : [],
  );
  const answer =
    version >= vk.makeVersion(1, 1)
      ? device.getFeatures2({ next: Object.fromEntries(chained) })
      : { features: device.getFeatures(), next: {} };
  const values = { PhysicalDeviceFeatures: answer.features, ...answer.next } as unknown as FeatureValues;
  return new Set(features.filter((feature, index) => values[homes[index]?.struct ?? ""]?.[feature]));
}

/** The members of a `DeviceCreateInfo` that switch features on, and the extensions that they need. */
export function enableFeatures(
  features: Iterable<Feature>,
  version: number,
  available: ReadonlySet<string>,
): { info: Pick<vk.DeviceCreateInfo, "enabledFeatures" | "next">; extensions: string[] } {
  const structs: FeatureValues = {};
  const extensions: string[] = [];
  for (const feature of features) {
    const home = homeOf(feature, version, available);
    if (!home) continue;
    structs[home.struct] = { ...structs[home.struct], [feature]: true };
    if (home.extension) extensions.push(home.extension);
  }
  const { PhysicalDeviceFeatures: enabledFeatures, ...next } = structs;
  return { info: { enabledFeatures, next }, extensions };
}

/** What a driver on top of another API may lack. Whatever it does have is switched on. */
export const PORTABILITY_FEATURES: readonly Feature[] =
  featureStructs.PhysicalDevicePortabilitySubsetFeaturesKHR.features;
