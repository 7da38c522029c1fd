// Usage: ./run generate [path/to/vk.xml]
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { BunsenError, describeError, messageOf } from "../../engine/base/errors.ts";
import { flagValues } from "../../engine/base/flags.ts";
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

function write(path: string, mayDowngrade: boolean): void {
  const files = generateFrom(path);
  const versionIn = (text: string): string => /vk\.xml (\d+\.\d+\.\d+)/.exec(text)?.[1] ?? "0.0.0";
  const committed = join(OUTPUT, "constants.ts");
  const [ours, theirs] = [existsSync(committed) ? readFileSync(committed, "utf8") : "", files["constants.ts"]].map(
    versionIn,
  );
  if (!mayDowngrade && Bun.semver.order(theirs, ours) < 0) {
    throw new BunsenError(
      `${path} is version ${theirs}, and the bindings are ${ours}. Pass its path to use it anyway.`,
    );
  }
  for (const [name, text] of Object.entries(files)) writeAtomically(join(OUTPUT, name), text);
  consoleLog.info(`Wrote engine/vulkan/generated/ from ${path}.`);
}

try {
  const [given] = process.argv.slice(2);
  if (given?.startsWith("-"))
    consoleLog.info("Usage: ./run generate [vk.xml]\nWithout a path it uses the system's copy, unless that is older.");
  else write(given ? flagValues.path()(given) : findRegistry(), given !== undefined);
} catch (error) {
  consoleLog.error(describeError(error));
  process.exitCode = 1;
}
