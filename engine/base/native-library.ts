import { dlopen, type FFIFunction, type Library } from "bun:ffi";
import { posix, win32 } from "node:path";
import { BunsenError } from "./errors.ts";

export type System = "linux" | "darwin" | "win32";

/** A shared library: what it is called on each system, and how to get it there. */
export interface NativeLibrary {
  readonly title: string;
  /** An environment variable that names the one file to use. */
  readonly override: string;
  readonly files: Record<System, readonly string[]>;
  readonly install: Record<System, string>;
}

export function currentSystem(): System {
  return process.platform === "darwin" || process.platform === "win32" ? process.platform : "linux";
}

/** The paths to try, in order. Copies beside the executable win, so that a shipped game can bring its own. */
export function libraryCandidates(
  library: NativeLibrary,
  system: System = currentSystem(),
  environment: NodeJS.ProcessEnv = process.env,
  executable: string = process.execPath,
): string[] {
  const override = environment[library.override];
  if (override) return [override];
  const path = system === "win32" ? win32 : posix;
  const files = library.files[system];
  // macOS does not search these for a bare name.
  const folders = system === "darwin" ? ["/opt/homebrew/lib", "/usr/local/lib"] : [];
  return [
    ...files.map((file) => path.join(path.dirname(executable), file)),
    ...files,
    ...folders.flatMap((folder) => files.map((file) => path.join(folder, file))),
  ];
}

/** Opens the first candidate that loads, or throws an error that says what to install. */
export function openLibrary<Symbols extends Record<string, FFIFunction>>(
  library: NativeLibrary,
  symbols: Symbols,
  candidates: readonly string[] = libraryCandidates(library),
): { path: string; symbols: Library<Symbols>["symbols"] } {
  let cause: unknown;
  for (const path of candidates) {
    try {
      // Never closed: drivers leave threads and exit handlers behind that crash once their code is unmapped.
      return { path, symbols: dlopen(path, symbols).symbols };
    } catch (error) {
      cause = error;
    }
  }
  const named = candidates.includes(process.env[library.override] ?? "") ? `, which ${library.override} names` : "";
  throw new BunsenError(
    `Cannot load ${library.title} (tried ${candidates.join(", ")}${named}).\nTo install it: ${library.install[currentSystem()]}`,
    { cause },
  );
}
