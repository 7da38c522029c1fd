// A program uses few of Vulkan's structs and commands, so their descriptions are searched as text, and not loaded as code.
import { readFileSync } from "node:fs";
import type { CommandDescription, StructDescription } from "./description.ts";
import path from "./generated/descriptions.txt" with { type: "file" };

/** Each line is a name, a space and JSON. */
const LINES = readFileSync(path);

/** By its name without `Vk`. */
export function describeStruct(name: string): StructDescription | undefined {
  return name.startsWith("vk") ? undefined : lookUp(name);
}

/** By its C name. */
export function describeCommand(name: string): CommandDescription | undefined {
  return name.startsWith("vk") ? lookUp(name) : undefined;
}

function lookUp<Description>(name: string): Description | undefined {
  const before = LINES.indexOf(`\n${name} {`);
  if (before < 0) return undefined;
  const start = before + name.length + 2;
  return JSON.parse(LINES.toString("latin1", start, LINES.indexOf("\n", start)));
}
