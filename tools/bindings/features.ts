import type { Registry } from "./registry.ts";
import type { Struct } from "./structs.ts";

/** A table of where each device feature lives, so that programs can ask for features by name alone. */
export function declareFeatures(registry: Registry, structs: Map<string, Struct>): string[] {
  const rows = [...structs.values()]
    .filter((struct) => struct.name === "PhysicalDeviceFeatures" || struct.extends.includes("PhysicalDeviceFeatures2"))
    .map(({ name, fields }) => {
      const extensions = (registry.providers.get(`Vk${name}`) ?? []).filter((provider) => provider.startsWith("VK_"));
      const features = fields.filter(({ type }) => type === "bool").map((field) => field.name);
      return `  ${name}: ${JSON.stringify({ extensions, features })},`;
    });
  return [
    "export const featureStructs = {",
    ...rows,
    "} as const;",
    "/** The name of any device feature, of the core or of an extension. */",
    'export type Feature = (typeof featureStructs)[keyof typeof featureStructs]["features"][number];',
  ];
}
