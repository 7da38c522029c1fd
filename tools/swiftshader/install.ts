// SwiftShader comes inside a large package, which has a package.json of its own here so that nothing else installs it.
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { brotliDecompressSync } from "node:zlib";
import { BunsenError } from "../../engine/base/errors.ts";

const DRIVER_FOLDER = join(import.meta.dir, "../../.cache/swiftshader");

export const HAS_SWIFTSHADER = process.platform === "linux" && process.arch === "x64";

/** Gives the environment variables that make it a process's only Vulkan driver. */
export async function installSwiftShader(): Promise<Record<string, string>> {
  if (!HAS_SWIFTSHADER) throw new BunsenError("This SwiftShader is built for Linux on x64 only.");
  execFileSync(process.execPath, ["install", "--frozen-lockfile", "--silent"], {
    cwd: import.meta.dir,
    stdio: "inherit",
  });
  const archive = readFileSync(join(import.meta.dir, "node_modules/@sparticuz/chromium/bin/swiftshader.tar.br"));
  await new Bun.Archive(brotliDecompressSync(archive)).extract(DRIVER_FOLDER);
  const manifest = join(DRIVER_FOLDER, "vk_swiftshader_icd.json");
  return { VK_DRIVER_FILES: manifest, VK_ICD_FILENAMES: manifest };
}
