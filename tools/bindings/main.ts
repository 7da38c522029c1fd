// Usage: ./run generate [path/to/vk.xml]
import { existsSync } from "node:fs";
import { join } from "node:path";
import { BunsenError, describeError, messageOf } from "../../engine/base/errors.ts";
import { consoleLog } from "../../engine/base/log.ts";
import { decodeText, readBytes } from "../../engine/base/read-file.ts";
import { writeAtomically } from "../../engine/base/write-file.ts";
import { generateBindings } from "./generate.ts";

const MAX_REGISTRY_BYTES = 64 * 2 ** 20;
const OUTPUT = join(import.meta.dir, "../../engine/vulkan/generated");

function findRegistry(): string {
  const prefixes = [process.env.VULKAN_SDK, "/usr", "/usr/local", "/opt/homebrew"];
  const path = prefixes
    .map((prefix) => prefix && join(prefix, "share/vulkan/registry/vk.xml"))
    .find((each) => each && existsSync(each));
  if (!path) throw new BunsenError("Found no vk.xml. Pass its path, or install libvulkan-dev or the Vulkan SDK.");
  return path;
}

function generateFrom(path: string): Record<string, string> {
  const xml = decodeText(readBytes(path, MAX_REGISTRY_BYTES));
  try {
    return generateBindings(xml);
  } catch (error) {
    throw new BunsenError(`Cannot make bindings from ${path}: ${messageOf(error)}`);
  }
}

try {
  const path = process.argv[2] ?? findRegistry();
  for (const [name, text] of Object.entries(generateFrom(path))) writeAtomically(join(OUTPUT, name), text);
  consoleLog.info(`Wrote engine/vulkan/generated/ from ${path}.`);
} catch (error) {
  consoleLog.error(describeError(error));
  process.exitCode = 1;
}
