import { readFileSync } from "node:fs";
import { join } from "node:path";

/** Every struct and command of a folder of bindings, each as JSON. */
export function readDescriptions(folder) {
  const lines = [...readFileSync(join(folder, "descriptions.txt"), "utf8").matchAll(/^(\w+) (\{.*)$/gm)];
  const table = (wanted) => Object.fromEntries(lines.map((line) => line.slice(1)).filter(([name]) => wanted(name)));
  return { structs: table((name) => !name.startsWith("vk")), commands: table((name) => name.startsWith("vk")) };
}

export const { structs, commands } = readDescriptions(join(import.meta.dir, "../../engine/vulkan/generated"));
