import { type Element, parseXml, select, textOf } from "./xml.ts";

export interface Enumerant {
  name: string;
  value?: bigint;
  alias?: string;
}

/** The part of vk.xml that desktop Vulkan's versions and enabled extensions require. Names are the C ones. */
export interface Registry {
  version: string;
  types: Map<string, Element>;
  commands: Map<string, Element>;
  enums: Map<string, Map<string, Enumerant>>;
  /** Name → C expression. */
  constants: Map<string, string>;
  extensions: string[];
  /** Command or type → the versions and extensions that provide it. */
  providers: Map<string, string[]>;
  vendors: string[];
}

/** The registry also describes Vulkan SC, and extensions that were never finished. */
export function isVulkan({ attributes }: Element): boolean {
  return (attributes.api ?? attributes.supported ?? "vulkan").split(",").includes("vulkan");
}

function nameOf(element: Element): string {
  return element.attributes.name ?? (textOf(element, "name") || textOf(element, "proto", "name"));
}

export function readRegistry(xml: string): Registry {
  const [root] = select(parseXml(xml), "registry");
  if (!root) throw new Error("it has no <registry> element");
  const find = (...path: string[]): Element[] => select(root, ...path).filter(isVulkan);
  const byName = (elements: Element[]): Map<string, Element> => new Map(elements.map((each) => [nameOf(each), each]));
  const allTypes = byName(find("types", "type"));
  const allCommands = byName(find("commands", "command"));
  const registry: Registry = {
    version: versionOf(allTypes),
    types: new Map(),
    commands: new Map(),
    enums: new Map(),
    constants: new Map(),
    extensions: find("extensions", "extension").map(nameOf),
    providers: new Map(),
    vendors: find("tags", "tag").map(nameOf),
  };

  function provide(name: string, provider: string): void {
    registry.providers.set(name, [...new Set(registry.providers.get(name)).add(provider)]);
  }

  function requireType(name: string): void {
    const type = allTypes.get(name);
    if (!type || registry.types.has(name)) return;
    registry.types.set(name, type);
    const { alias, requires, bitvalues } = type.attributes;
    for (const other of [alias, requires, bitvalues]) if (other) requireType(other);
    for (const member of select(type, "member").filter(isVulkan)) requireType(textOf(member, "type"));
  }

  function requireCommand(name: string, provider: string): void {
    const command = allCommands.get(name);
    if (!command) return;
    registry.commands.set(name, command);
    if (command.attributes.alias) requireCommand(command.attributes.alias, provider);
    else provide(name, provider);
    for (const parameter of select(command, "param").filter(isVulkan)) requireType(textOf(parameter, "type"));
  }

  for (const group of find("enums")) {
    const members = select(group, "enum").filter(isVulkan);
    if (nameOf(group) !== "API Constants") {
      registry.enums.set(nameOf(group), new Map(members.map((member) => [nameOf(member), enumerant(member)])));
      continue;
    }
    for (const member of members) {
      const { value, alias } = member.attributes;
      registry.constants.set(nameOf(member), value ?? registry.constants.get(alias ?? "") ?? "");
    }
  }

  for (const source of [...find("feature"), ...find("extensions", "extension")]) {
    const { number } = source.attributes;
    const provider = source.tag === "feature" ? `Vulkan ${number}` : nameOf(source);
    for (const block of select(source, "require").filter(isVulkan)) {
      for (const type of select(block, "type")) {
        requireType(nameOf(type));
        provide(allTypes.get(nameOf(type))?.attributes.alias ?? nameOf(type), provider);
      }
      for (const command of select(block, "command")) requireCommand(nameOf(command), provider);
      for (const member of select(block, "enum").filter(isVulkan)) {
        registry.enums.get(member.attributes.extends ?? "")?.set(nameOf(member), enumerant(member, number));
      }
    }
  }
  return registry;
}

function enumerant(element: Element, extensionNumber?: string): Enumerant {
  const { value, bitpos, offset, extnumber, dir, alias } = element.attributes;
  const name = nameOf(element);
  if (alias) return { name, alias };
  if (bitpos) return { name, value: 1n << BigInt(bitpos) };
  if (value) return { name, value: BigInt(value) };
  // Each extension owns a block of 1,000 values, counted from one billion.
  const magnitude = 1_000_000_000 + (Number(extnumber ?? extensionNumber) - 1) * 1000 + Number(offset);
  return { name, value: BigInt(dir === "-" ? -magnitude : magnitude) };
}

function versionOf(types: Map<string, Element>): string {
  const [complete, patch] = ["VK_HEADER_VERSION_COMPLETE", "VK_HEADER_VERSION"].map((name) => types.get(name));
  if (!complete || !patch) throw new Error("it states no Vulkan header version");
  const [, major, minor] = /\(0, (\d+), (\d+),/.exec(textOf(complete)) ?? [];
  return `${major}.${minor}.${/(\d+)\s*$/.exec(textOf(patch))?.[1]}`;
}
