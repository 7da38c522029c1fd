import { join } from "node:path";
import { folderWith } from "../support/files.ts";

/** The Vulkan SDK if there is one, or else the system: where the headers and their vk.xml are. */
export const VULKAN_PREFIX = process.env.VULKAN_SDK ?? "/usr";
export const SYSTEM_REGISTRY = join(VULKAN_PREFIX, "share/vulkan/registry/vk.xml");

/** Compiles C source and returns the path of what the compiler made. */
export function compileC(source, ...flags) {
  const folder = folderWith({ "main.c": source });
  const command = ["cc", "-I", join(VULKAN_PREFIX, "include"), ...flags, "main.c", "-o", "main"];
  const { success, stderr } = Bun.spawnSync(command, { cwd: folder });
  if (!success) throw new Error(`cc failed:\n${stderr.toString().slice(0, 4000)}`);
  return join(folder, "main");
}
