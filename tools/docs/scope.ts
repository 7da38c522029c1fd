import { readFileSync } from "node:fs";

const ENTRY_POINTS = ["bunsen", "bunsen/gpu", "bunsen/testing"];

/** What a system has at hand, which a fragment need not declare. */
const AT_HAND = "declare const world: World, time: Time, random: Random, assets: Assets, input: Input;";

/** The code that comes before each fragment: it imports every export. */
export function fragmentScope(): string {
  const seen = new Set<string>();
  const imports = ENTRY_POINTS.map((entryPoint) => {
    const names = exportedNames(entryPoint).filter((name) => !seen.has(name));
    for (const name of names) seen.add(name);
    return `import { ${names.join(", ")} } from "${entryPoint}";`;
  });
  return [...imports, 'import * as vk from "bunsen/vulkan";', 'import { expect, test } from "bun:test";', AT_HAND].join(
    "\n",
  );
}

/** Read from the text, since types leave no trace in the loaded module. */
function exportedNames(entryPoint: string): string[] {
  const source = readFileSync(Bun.resolveSync(entryPoint, import.meta.dir), "utf8");
  const lists = [...source.matchAll(/^export (?:type )?\{([^}]*)\}/gm)];
  return lists.flatMap(([, list]) => list.match(/\w+(?=\s*(?:,|$))/g) ?? []);
}
