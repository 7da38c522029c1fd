import type { Field, Form, Scalar } from "../../engine/vulkan/description.ts";
import { fieldName, typeName } from "./names.ts";
import { isVulkan, type Registry } from "./registry.ts";
import { type Element, textOf } from "./xml.ts";

/** A field, with what only the generator needs to know about it. */
export interface Declaration extends Field {
  /** The TypeScript type of one element. */
  elementType: string;
  bitWidth?: number;
  optional: boolean;
  element: Element;
}

/** Scalars as they are on every 64-bit system that Bun runs on. */
const SCALARS: Record<string, Scalar> = {
  int8_t: "i8",
  uint8_t: "u8",
  char: "u8",
  int16_t: "i16",
  uint16_t: "u16",
  int: "i32",
  int32_t: "i32",
  uint32_t: "u32",
  int64_t: "i64",
  uint64_t: "u64",
  float: "f32",
  double: "f64",
  size_t: "size",
  VkBool32: "bool",
  VkDeviceSize: "size",
  VkDeviceAddress: "u64",
  VkSampleMask: "u32",
  DWORD: "u32",
  GgpFrameToken: "u64",
  GgpStreamDescriptor: "u32",
  RROutput: "size",
  VisualID: "size",
  Window: "size",
  xcb_visualid_t: "u32",
  xcb_window_t: "u32",
  zx_handle_t: "u32",
};

/** Pointers that lack `const` although the caller fills what they point at. The registry does not tell them apart. */
const ONLY_READ = new Set([
  "ClusterAccelerationStructureOpInputNV.pClustersBottomLevel",
  "ClusterAccelerationStructureOpInputNV.pMoveObjects",
  "ClusterAccelerationStructureOpInputNV.pTriangleClusters",
  "DataGraphProcessingEngineCreateInfoARM.pProcessingEngines",
  "ImageCompressionControlEXT.pFixedRateFlags",
  "RenderPassPerformanceCountersByRegionBeginInfoARM.pCounterIndices",
  "vkGetExternalComputeQueueDataNV.params",
  "vkGetImageOpaqueCaptureDataEXT.pDatas",
  "vkGetTensorOpaqueCaptureDataARM.pDatas",
]);

/** Numbers that the driver both reads and writes. The caller passes a typed array of one element. */
const IN_OUT = new Set([
  "vkGetShaderInstrumentationValuesARM.pMetricBlockCount",
  "vkRegisterCustomBorderColorEXT.pIndex",
]);

export function isHandle(cType: string, registry: Registry): boolean {
  return registry.types.get(cType)?.attributes.category === "handle";
}

export function scalarType(scalar: Scalar): string {
  const special = { bool: "boolean", i64: "bigint", u64: "bigint", size: "Size", pointer: "Address" };
  return special[scalar as keyof typeof special] ?? "number";
}

/** What a C type is to us. Undefined for `void` and for the opaque types of other APIs. */
export function resolveType(name: string, registry: Registry): Pick<Declaration, "type" | "elementType"> | undefined {
  if (SCALARS[name]) return { type: SCALARS[name], elementType: scalarType(SCALARS[name]) };
  const element = registry.types.get(name);
  if (!element) return undefined;
  const { alias, category, requires, bitvalues } = element.attributes;
  if (alias) return resolveType(alias, registry);
  if (category === "struct" || category === "union" || category === "handle") {
    return { type: typeName(name), elementType: typeName(name) };
  }
  if (category === "enum" && !name.includes("FlagBits")) return { type: "i32", elementType: typeName(name) };
  if (category !== "enum" && category !== "bitmask") return undefined;
  if (isWideFlags(name, registry)) return { type: "u64", elementType: "bigint" };
  const hasBits = category === "enum" || requires || bitvalues;
  return { type: "u32", elementType: hasBits ? `Flags<${typeName(name)}>` : "number" };
}

export function isWideFlags(name: string, registry: Registry): boolean {
  const flags = registry.types.get(name.replace("FlagBits", "Flags"));
  return flags !== undefined && textOf(flags, "type") === "VkFlags64";
}

/** Reads sibling <member> or <param> elements, and links arrays to the fields that count them. */
export function readDeclarations(owner: string, elements: Element[], registry: Registry): Declaration[] {
  const fields = elements.filter(isVulkan).map((element) => readDeclaration(owner, element, registry));
  for (const field of fields) {
    const name = textOf(field.element, "name");
    // pGeometries and ppGeometries would both lose their prefix.
    if (name.startsWith("pp") && fields.some((other) => other !== field && other.name === field.name)) {
      field.name = name;
    }
    const [length] = field.element.attributes.len?.split(",") ?? [""];
    const path = length.split("->").map(fieldName);
    if (field.form && fields.some((other) => other.name === path[0])) field.count = path.join(".");
    // SPIR-V is an array of words whose length is given in bytes.
    if (field.element.attributes.altlen === "codeSize / 4") Object.assign(field, { form: "bytes", count: "codeSize" });
  }
  return fields;
}

function readDeclaration(owner: string, element: Element, registry: Registry): Declaration {
  const text = textOf(element);
  const cType = textOf(element, "type");
  const cName = textOf(element, "name");
  const { len, optional, noautovalidity } = element.attributes;
  const sizes = [...text.matchAll(/\[(\w+)\]/g)].map(([, size]) => Number(registry.constants.get(size) ?? size));
  const stars = text.split("*").length - 1;
  // A base struct stands for any struct at all, so its size is not known.
  const opaque = /^VkBase(In|Out)Structure$/.test(cType) || IN_OUT.has(`${owner}.${cName}`);
  const known = opaque ? undefined : resolveType(cType, registry);
  const field: Declaration = {
    name: fieldName(cName),
    ...(known ?? { type: "pointer", elementType: "Address" }),
    optional: optional?.split(",")[0] === "true" || noautovalidity === "true",
    element,
  };
  // The video headers' types stand by value only as enums.
  if (!known && stars === 0 && cType.startsWith("StdVideo")) Object.assign(field, resolveType("int", registry));
  if (sizes.length > 0) field.length = sizes.reduce((product, size) => product * size);
  if (/:\d+/.test(text)) field.bitWidth = Number(/:(\d+)/.exec(text)?.[1]);

  const many = len !== undefined && len !== "1";
  const form = ((): Form | undefined => {
    if (cName === "pNext") return "next";
    if (sizes.length > 0) return cType === "char" ? "chars" : "fixed";
    if (stars === 0) return undefined;
    if (cType === "char") return stars === 1 ? "string" : "strings";
    if (known && stars === 2) return len?.endsWith(",1") ? "pointers" : "arrays";
    if (known || stars === 2 || isPointerTypedef(cType)) return many ? "array" : "pointer";
    // The length of an array of another API's structs is not in bytes, so the caller states it.
    return many && cType === "void" ? "bytes" : undefined;
  })();
  if (form) field.form = form;
  const writable = stars > 0 && !text.trimStart().startsWith("const") && !ONLY_READ.has(`${owner}.${cName}`);
  if (form && form !== "next" && writable) field.output = true;
  const mayHoldNull = optional?.split(",")[1] === "true" || noautovalidity === "true";
  if (form === "array" && mayHoldNull && isHandle(cType, registry)) field.sparse = true;
  return field;
}

/** Foreign types that are themselves pointers, so that `T*` is a place to put one. */
function isPointerTypedef(cType: string): boolean {
  return cType === "HANDLE" || cType === "VkRemoteAddressNV";
}

/** The part of a declaration that the run-time tables keep. */
export function toField({ elementType, bitWidth, optional, element, ...field }: Declaration): Field {
  return field;
}

/** The TypeScript type that a caller passes for a field. */
export function inputType({ form, type, elementType, sparse }: Declaration): string {
  if (sparse) return `readonly (${elementType} | undefined)[]`;
  const list = /^[a-z]/.test(type) ? `ArrayLike<${elementType}>` : `readonly ${elementType}[]`;
  switch (form) {
    case "array":
    case "fixed":
    case "pointers":
      return list;
    case "arrays":
      return `readonly (${list})[]`;
    case "bytes":
      return "ArrayBufferView";
    case "string":
    case "chars":
      return "string";
    case "strings":
      return "readonly string[]";
    default:
      return elementType;
  }
}
