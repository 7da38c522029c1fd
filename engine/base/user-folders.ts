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
  const { XDG_CACHE_HOME: shared = "" } = environment;
  return posix.join(posix.isAbsolute(shared) ? shared : posix.join(home, ".cache"), "bunsen");
}

/** The folder for a game's saves and settings. `BUNSEN_DATA` overrides the system's convention. */
export function dataFolder(
  game: string,
  platform: NodeJS.Platform = process.platform,
  environment: NodeJS.ProcessEnv = process.env,
  home: string = homedir(),
): string {
  if (environment.BUNSEN_DATA) return environment.BUNSEN_DATA;
  const folder = fileNameFor(game);
  if (platform === "win32") return win32.join(environment.APPDATA || win32.join(home, "AppData/Roaming"), folder);
  if (platform === "darwin") return posix.join(home, "Library/Application Support", folder);
  // The XDG specification says to ignore a relative path.
  const { XDG_DATA_HOME: shared = "" } = environment;
  return posix.join(posix.isAbsolute(shared) ? shared : posix.join(home, ".local/share"), folder);
}

/** A title as a name that every system allows: "Last Light" is `last-light`. */
export function fileNameFor(title: string): string {
  const words = title.normalize().match(/[\p{L}\p{M}\p{N}]+/gu) ?? ["game"];
  const name = [...words.join("-").toLowerCase()].slice(0, 60).join("");
  return isDeviceName(name) ? `${name}-game` : name;
}

/** Whether Windows takes a file of this name, with any extension, for a device. */
export function isDeviceName(name: string): boolean {
  return /^(con|prn|aux|nul|(com|lpt)[\d¹²³])$/i.test(name);
}
