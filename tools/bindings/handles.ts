import type { HandleDescription } from "../../engine/vulkan/description.ts";
import { type Command, isDispatchable } from "./commands.ts";
import { typeName } from "./names.ts";
import type { Registry } from "./registry.ts";

export function readHandles(registry: Registry, commands: Command[]): Map<string, HandleDescription> {
  const handles = new Map<string, HandleDescription>();
  const destructors = commands.filter(({ name }) => /^vk(Destroy|Free|ReleasePerformanceConfiguration)/.test(name));
  for (const [cName, element] of registry.types) {
    const { category, alias, objtypeenum } = element.attributes;
    if (category !== "handle" || alias) continue;
    const name = typeName(cName);
    const victim = ({ owner, parameters }: Command): string =>
      parameters.findLast(({ type }) => type !== "AllocationCallbacks")?.type ?? owner;
    const destructor = destructors.find((command) => victim(command) === name);
    handles.set(name, {
      objectType: Number(registry.enums.get("VkObjectType")?.get(objtypeenum ?? "")?.value),
      dispatchable: isDispatchable(element) || undefined,
      destructor: destructor?.methods[0],
      pooled: destructor?.parameters.some(({ form }) => form === "array") || undefined,
    });
  }
  return handles;
}

export function declareHandleAliases(registry: Registry): string[] {
  return [...registry.types].flatMap(([name, { attributes }]) =>
    attributes.category === "handle" && attributes.alias
      ? `export type ${typeName(name)} = ${typeName(attributes.alias)};`
      : [],
  );
}
