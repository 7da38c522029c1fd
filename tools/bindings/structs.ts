import { isScalar, SCALAR_SIZES, type StructDescription } from "../../engine/vulkan/description.ts";
import { type Declaration, inputType, isHandle, readDeclarations, resolveType, toField } from "./fields.ts";
import { typeName } from "./names.ts";
import type { Registry } from "./registry.ts";
import { type Element, select, textOf } from "./xml.ts";

export interface Struct {
  name: string;
  size: number;
  alignment: number;
  union: boolean;
  fields: Declaration[];
  extends: string[];
  aliases: string[];
  /** A chain may hold it more than once. */
  repeatable: boolean;
}

/** Members for which zero is never valid, so that leaving them out may as well mean the usual thing. */
const DEFAULTS: Record<string, Record<string, number | string>> = {
  AttachmentDescription: { samples: 1 },
  AttachmentDescription2: { samples: 1 },
  CommandBufferAllocateInfo: { commandBufferCount: 1 },
  DescriptorSetLayoutBinding: { descriptorCount: 1 },
  Extent3D: { height: 1, depth: 1 },
  FramebufferCreateInfo: { layers: 1 },
  ImageCreateInfo: { mipLevels: 1, arrayLayers: 1, samples: 1 },
  ImageSubresourceLayers: { layerCount: 1 },
  ImageSubresourceRange: { levelCount: 1, layerCount: 1 },
  PipelineMultisampleStateCreateInfo: { rasterizationSamples: 1 },
  PipelineRasterizationStateCreateInfo: { lineWidth: 1 },
  PipelineShaderStageCreateInfo: { name: "main" },
  RenderingInfo: { layerCount: 1 },
  SwapchainCreateInfoKHR: { imageArrayLayers: 1 },
  Viewport: { maxDepth: 1 },
};

export function readStructs(registry: Registry): Map<string, Struct> {
  const structs = new Map<string, Struct>();

  function read(name: string): Struct | undefined {
    const element = registry.types.get(`Vk${name}`);
    const { category, structextends, allowduplicate } = element?.attributes ?? {};
    if (!element || (category !== "struct" && category !== "union")) return undefined;
    let struct = structs.get(name);
    if (!struct) {
      const fields = readMembers(name, element, registry);
      const union = category === "union";
      struct = {
        name,
        union,
        fields,
        ...layOut(fields, union, read),
        extends: (structextends?.split(",") ?? []).flatMap((parent) => resolveType(parent, registry)?.type ?? []),
        aliases: [],
        repeatable: allowduplicate === "true",
      };
      structs.set(name, struct);
    }
    return struct;
  }

  for (const name of registry.types.keys()) {
    const struct = read(resolveType(name, registry)?.type ?? "");
    if (struct && struct.name !== typeName(name)) struct.aliases.push(typeName(name));
  }
  return structs;
}

function readMembers(name: string, element: Element, registry: Registry): Declaration[] {
  const fields = readDeclarations(name, select(element, "member"), registry);
  const isInput = element.attributes.category === "struct" && element.attributes.returnedonly !== "true";
  for (const field of fields) {
    const sType = registry.enums.get("VkStructureType")?.get(field.element.attributes.values ?? "");
    const value = sType ? Number(sType.value) : DEFAULTS[name]?.[field.name];
    if (value !== undefined) field.value = value;
    const counted = fields.filter((other) => other.count === field.name);
    // Where the arrays are optional the count can mean something alone, as with dynamic viewports.
    if (sType || (counted.length > 0 && counted.some((array) => !array.optional))) field.hidden = true;
    if (isInput && value === undefined && isRequired(field, registry)) field.required = true;
  }
  return fields;
}

export function isRequired(field: Declaration, registry: Registry): boolean {
  if (field.optional || field.output) return false;
  if (!field.form) return isHandle(textOf(field.element, "type"), registry);
  return field.count !== undefined || field.form === "pointer" || field.form === "string";
}

/** Places members as a C compiler does, setting their offsets. */
function layOut(
  fields: Declaration[],
  union: boolean,
  findStruct: (name: string) => Struct | undefined,
): { size: number; alignment: number } {
  const roundUp = (value: number, step: number): number => Math.ceil(value / step) * step;
  let end = 0;
  let alignment = 1;
  let bitsUsed = 0;
  for (const field of fields) {
    if (field.bitWidth && bitsUsed > 0 && bitsUsed + field.bitWidth <= 32) {
      field.offset = end - 4;
    } else {
      const inline = !field.form || field.form === "fixed" || field.form === "chars";
      const width = inline && isScalar(field.type) ? SCALAR_SIZES[field.type] : SCALAR_SIZES.pointer;
      const element = (inline && findStruct(field.type)) || { size: width, alignment: width };
      field.offset = union ? 0 : roundUp(end, element.alignment);
      end = Math.max(end, field.offset + element.size * (field.length ?? 1));
      alignment = Math.max(alignment, element.alignment);
      bitsUsed = 0;
    }
    if (field.bitWidth) field.bits = [bitsUsed, field.bitWidth];
    bitsUsed += field.bitWidth ?? 0;
  }
  return { size: roundUp(end, alignment), alignment };
}

export function describeStruct(struct: Struct): StructDescription {
  return {
    size: struct.size,
    union: struct.union || undefined,
    fields: struct.fields.map(toField),
    extends: struct.extends.length > 0 ? struct.extends : undefined,
  };
}

export function declareStruct(struct: Struct, all: Map<string, Struct>): string[] {
  const chain = [...all.values()]
    .filter((other) => other.extends.includes(struct.name))
    .flatMap(({ name, aliases, repeatable }) =>
      [name, ...aliases].map((key) => `${key}?: ${repeatable ? `${name} | readonly ${name}[]` : name}`),
    );
  const members = struct.fields.flatMap((field) => {
    if (field.form === "next") return chain.length > 0 ? `next?: { ${chain.join("; ")} }` : [];
    return field.hidden ? [] : `${field.name}${field.required && !field.count ? "" : "?"}: ${inputType(field)}`;
  });
  const body = `{ ${members.join("; ")} }`;
  return [
    struct.union ? `export type ${struct.name} = OneOf<${body}>;` : `export interface ${struct.name} ${body}`,
    ...struct.aliases.map((alias) => `export type ${alias} = ${struct.name};`),
  ];
}
