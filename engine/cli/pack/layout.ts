import type { System } from "../../base/native-library.ts";
import { fileNameFor } from "../../base/user-folders.ts";
import { PACKED_SHADER_FOLDERS } from "../../shader/packed-shaders.ts";

/** What lies beside the executable. */
export const LAYOUT = {
  assets: "assets",
  addOns: "native",
  licenses: "licenses",
  readme: "README.txt",
  /** Marks the folder as a pack, and lists what `pack` put in it. */
  manifest: ".bunsen-pack.json",
} as const;

export function executableName(title: string, system: System): string {
  const name = fileNameFor(title);
  if (system === "win32") return `${name}.exe`;
  const taken: string[] = [...Object.values(LAYOUT), ...Object.values(PACKED_SHADER_FOLDERS)];
  return taken.includes(name) ? `${name}-game` : name;
}
