import { homedir } from "node:os";
import { posix, win32 } from "node:path";

/** The folder for files that only save time. `BUNSEN_CACHE` overrides the system's convention. */
export function cacheFolder(
  platform: NodeJS.Platform = process.platform,
  environment: NodeJS.ProcessEnv = process.env,
  home: string = homedir(),
): string {
  if (environment.BUNSEN_CACHE) return environment.BUNSEN_CACHE;
  if (platform === "win32") return win32.join(environment.LOCALAPPDATA || win32.join(home, "AppData/Local"), "bunsen");
  if (platform === "darwin") return posix.join(home, "Library/Caches/bunsen");
  return posix.join(environment.XDG_CACHE_HOME || posix.join(home, ".cache"), "bunsen");
}
