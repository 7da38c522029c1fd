import { isWideFlags } from "./fields.ts";
import { enumerantName, typeName } from "./names.ts";
import type { Enumerant, Registry } from "./registry.ts";

/** `Format[37]` is "R8G8B8A8_UNORM", as with any enum, but the name is searched for when it is wanted. */
const NAMES_BY_VALUE =
  "const names = new Proxy({}, { get: (base, key, values) => base[key] ?? " +
  "Object.keys(values).findLast((name) => String(values[name]) === key) });";

/**
 * Source lines for enums and flags, and the names among them that are types. Their values are plain objects, apart from
 * their declarations, because what TypeScript makes of an enum takes several times as long to load.
 */
export function declareEnums(registry: Registry): { declarations: string[]; values: string[]; typeNames: string[] } {
  const declarations: string[] = [];
  const values = [NAMES_BY_VALUE];
  const aliases: string[] = [];
  const typeNames: string[] = [];
  for (const [cName, { attributes }] of registry.types) {
    if (attributes.category !== "enum") continue;
    const name = typeName(cName);
    if (attributes.alias) {
      aliases.push(`export { ${typeName(attributes.alias)} as ${name} };`);
      continue;
    }
    const members = [...membersOf(cName, registry)];
    if (isWideFlags(cName, registry)) {
      const body = members.map(([member, value]) => `${member}: 0x${value.toString(16)}n`);
      declarations.push(`/** ${cName} */ export const ${name}: Readonly<{ ${body.join(", ")} }>;`);
      values.push(`export const ${name} = { ${body.join(", ")} };`);
    } else {
      const body = members.map(([member, value]) => `${member} = ${value}`);
      const properties = members.map(([member, value]) => `${member}: ${value}`);
      declarations.push(`/** ${cName} */ export enum ${name} { ${body.join(", ")} }`);
      values.push(`export const ${name} = { __proto__: names, ${properties.join(", ")} };`);
      typeNames.push(name);
    }
  }
  return { declarations: [...declarations, ...aliases], values: [...values, ...aliases], typeNames };
}

/** Aliases follow the names that they stand for, so that a search by value finds the proper name first. */
function membersOf(cName: string, registry: Registry): Map<string, bigint> {
  const all = registry.enums.get(cName) ?? new Map<string, Enumerant>();
  const resolve = (member?: Enumerant): bigint | undefined =>
    member && (member.value ?? resolve(all.get(member.alias ?? "")));
  const members = new Map<string, bigint>();
  for (const member of [...all.values()].sort((a, b) => Number(!!a.alias) - Number(!!b.alias))) {
    const name = enumerantName(member.name, cName, registry.vendors);
    const value = resolve(member);
    if (value === undefined) continue;
    if ((members.get(name) ?? value) !== value) throw new Error(`${member.name} would be a second ${cName}.${name}`);
    members.set(name, value);
  }
  return members;
}

export function declareConstants(registry: Registry): string[] {
  const constants = [...registry.constants].map(([name, expression]) => {
    const [, inverted, digits, suffix] = /^\(?(~?)([\d.]+)(\w*)\)?$/.exec(expression) ?? [];
    const value =
      suffix === "ULL" ? `0x${(2n ** 64n - 1n - BigInt(digits)).toString(16)}n` : 2 ** 32 - 1 - Number(digits);
    return `/** ${name} */ export const ${name.replace(/^VK_/, "")} = ${inverted ? value : Number(digits)};`;
  });
  const extensions = registry.extensions.map((name) => `  ${name.replace(/^VK_/, "")}: "${name}",`);
  return [
    `/** The version of the registry that these bindings describe. */ export const HEADER_VERSION = "${registry.version}";`,
    ...constants,
    "/** The name of every extension. */ export const Extension = {",
    ...extensions,
    "} as const;",
  ];
}
