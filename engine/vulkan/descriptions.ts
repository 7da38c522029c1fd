// A program uses few of Vulkan's structs and commands, so their descriptions are searched as text, and not loaded as code.
import { readFileSync } from "node:fs";
import type { CommandDescription, StructDescription } from "./description.ts";
import path from "./generated/descriptions.txt" with { type: "file" };

/** Each line is a name, a space and JSON, in order of name. The comments at the top sort before any name. */
const LINES = readFileSync(path);
const NEWLINE = 10;

/** By its name without `Vk`. */
export function describeStruct(name: string): StructDescription | undefined {
  return /^[A-Z]\w*$/.test(name) ? lookUp(name) : undefined;
}

/** By its C name. */
export function describeCommand(name: string): CommandDescription | undefined {
  return /^vk\w+$/.test(name) ? lookUp(name) : undefined;
}

function lookUp<Description>(name: string): Description | undefined {
  const prefix = `${name} `;
  for (let low = 0, high = LINES.length; low < high; ) {
    const middle = (low + high) >>> 1;
    const end = LINES.indexOf(NEWLINE, middle);
    const start = LINES.lastIndexOf(NEWLINE, end - 1) + 1;
    const found = LINES.toString("latin1", start, start + prefix.length);
    if (found === prefix) return JSON.parse(LINES.toString("latin1", start + prefix.length, end));
    if (found < prefix) low = end + 1;
    else high = start;
  }
  return undefined;
}
