// The committed bindings against what a C compiler makes of the system's headers, which may be years older.
import { expect, test } from "bun:test";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { Arena } from "../../engine/vulkan/arena.ts";
import { handles, structAliases } from "../../engine/vulkan/generated/tables.ts";
import * as vk from "../../engine/vulkan/index.ts";
import { codecOf } from "../../engine/vulkan/struct-codec.ts";
import { enumerantName, fieldName, typeName } from "../../tools/bindings/names.ts";
import { isVulkan, readRegistry } from "../../tools/bindings/registry.ts";
import { select, textOf } from "../../tools/bindings/xml.ts";
import { projectRoot } from "../support/files.ts";
import { structs } from "../support/vulkan-tables.ts";
import { compileC, SYSTEM_REGISTRY, VULKAN_PREFIX } from "./c-compiler.ts";

/** The headers that need none from another API. */
const HEADERS = ["core", "beta", "android", "ios", "macos", "metal", "wayland"].map(
  (name) => `vulkan/vulkan_${name}.h`,
);
const header = HEADERS.map((file) => readFileSync(join(VULKAN_PREFIX, "include", file), "utf8")).join("");
const xml = readFileSync(SYSTEM_REGISTRY, "utf8");
const registry = readRegistry(xml);
const provisional = [...xml.matchAll(/<extension name="(\w+)"[^>]*provisional="true"/g)].map(([, name]) => name);
const exported = { ...vk };

/** Takes rows of a C expression and our value for it, and gives those on which C disagrees. */
function disagreements(rows) {
  const program = compileC(
    `
    #define VK_ENABLE_BETA_EXTENSIONS
    #include <stddef.h>
    #include <stdio.h>
    ${HEADERS.map((file) => `#include <${file}>`).join("\n")}
    #define SIZE_OF(type, member) sizeof(((type*)0)->member)
    #define BITS_OF(type, member, word) ({ union { type value; uint32_t words[64]; } bits = { .words = {0} }; \\
      bits.value.member = ~0; bits.words[word]; })
    int main(void) {
      long double values[] = { ${rows.map(([expression]) => expression).join(",\n")} };
      for (size_t index = 0; index < sizeof values / sizeof *values; index++) printf("%.21Lg\\n", values[index]);
    }`,
    "-w",
  );
  const printed = Bun.spawnSync([program]).stdout.toString().split("\n");
  return rows.flatMap(([expression, ours], index) =>
    printed[index] === String(ours) ? [] : `${expression} is ${printed[index]} in C, but ${ours} here`,
  );
}

function sizeOf({ form, type, length = 1 }) {
  return !form || form === "fixed" || form === "chars" ? codecOf(type).size * length : 8;
}

/** The word that holds a bit field, after the codec has set all of that field's bits. */
function wordWithBits(struct, { name, offset, bits: [, width] }) {
  const arena = new Arena();
  const codec = codecOf(struct);
  codec.write(arena, arena.allocate(codec.size), { [name]: 2 ** width - 1 }, struct);
  return arena.view.getUint32(offset, true);
}

test("every struct has the size, and every member the offset and size, that C gives it", () => {
  const rows = [];
  const compared = [];
  const revised = [];
  for (const [, cName] of header.matchAll(/^typedef (?:struct|union) (Vk\w+) \{/gm)) {
    const name = structAliases[typeName(cName)] ?? typeName(cName);
    if (!structs[name]) continue;
    const { size, fields } = JSON.parse(structs[name]);
    const members = select(registry.types.get(cName), "member").filter(isVulkan);
    const names = members.map((member) => textOf(member, "name"));
    if (names.map(fieldName).join() !== fields.map((field) => fieldName(field.name)).join()) {
      revised.push(cName);
      continue;
    }
    compared.push(cName);
    rows.push([`sizeof(${cName})`, size]);
    fields.forEach((field, index) => {
      const member = `${cName}, ${names[index]}`;
      if (field.bits) rows.push([`BITS_OF(${member}, ${field.offset / 4})`, wordWithBits(name, field)]);
      else rows.push([`offsetof(${member})`, field.offset], [`SIZE_OF(${member})`, sizeOf(field)]);
      const { values } = members[index].attributes;
      if (values) rows.push([values, field.value]);
    });
  }
  expect(disagreements(rows)).toEqual([]);
  expect(compared.length).toBeGreaterThan(750);
  expect(rows.filter(([expression]) => expression.startsWith("BITS_OF")).length).toBeGreaterThanOrEqual(12);
  // A member that the generator dropped must not pass as a revision: those are few, and never in the core.
  expect(revised.length).toBeLessThan(compared.length / 50);
  expect(revised.filter((name) => !registry.vendors.some((vendor) => name.endsWith(vendor)))).toEqual([]);
});

test("every enum and flag has the value that C gives it", () => {
  const source = readFileSync(join(projectRoot, "engine/vulkan/generated/enums.d.ts"), "utf8");
  // An extension's enum may since have joined the core, and its members are then named after the core's.
  const currentNames = new Map(
    [...source.matchAll(/(Vk\w+) \*\/ export \w+ (\w+)/g)].map(([, c, ours]) => [exported[ours], c]),
  );
  const declared = new Set(header.match(/\bVK_\w+(?= = )/g));
  const rows = [];
  for (const [cName, members] of registry.enums) {
    const ours = exported[typeName(cName)];
    if (!ours || registry.providers.get(cName)?.every((provider) => provisional.includes(provider))) continue;
    for (const name of members.keys()) {
      const value = ours[enumerantName(name, currentNames.get(ours), registry.vendors)];
      if (declared.has(name) && value !== undefined) rows.push([name, value]);
    }
  }
  expect(disagreements(rows)).toEqual([]);
  expect(rows.length).toBeGreaterThan(2500);
  expect(rows.length).toBeGreaterThan(0.94 * [...declared].filter((name) => !name.includes("_MAX_ENUM")).length);
});

test("every constant, object type and version has the value that C gives it", () => {
  const constants = [...registry.constants.keys()]
    .map((name) => [name, exported[name.slice("VK_".length)]])
    .filter(([name, value]) => value !== undefined && new RegExp(`#define ${name}\\s`).test(header));
  const objectTypes = [...registry.types]
    .filter(([name, { attributes }]) => attributes.objtypeenum && handles[typeName(name)])
    .map(([name, { attributes }]) => [attributes.objtypeenum, handles[typeName(name)].objectType]);
  const version = ["VK_MAKE_API_VERSION(0, 1, 3, 230)", vk.makeVersion(1, 3, 230)];
  expect(disagreements([...constants, ...objectTypes, version])).toEqual([]);
  expect(constants.length).toBeGreaterThan(20);
  expect(objectTypes.length).toBeGreaterThan(40);
});

test("the extensions that the headers name are constants", () => {
  const names = [...header.matchAll(/_EXTENSION_NAME +"(VK_\w+)"/g)].map(([, name]) => name);
  const known = names.filter((name) => vk.Extension[name.slice("VK_".length)] === name);
  expect(vk.Extension.KHR_swapchain).toBe("VK_KHR_swapchain");
  expect(known.length).toBeGreaterThan(Math.max(250, 0.98 * names.length));
});
