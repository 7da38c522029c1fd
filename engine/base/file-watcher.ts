import { existsSync, type FSWatcher, realpathSync, statSync, watch } from "node:fs";
import { basename, dirname } from "node:path";
import { readBytes } from "./read-file.ts";

/** The fingerprint of a path that holds no readable file. */
export const NO_FILE = "no file";

/** Stands for contents that were glimpsed, and so differs from whatever the save ends with. */
const GLIMPSED = "glimpsed";

/** How long a file must stay as it is before it counts as saved. */
const QUIET_MS = 50;
/** The same for a file that is empty or gone, which is how many editors leave it halfway through a save. */
const HALF_SAVED_QUIET_MS = 400;
const SETTLING_CHECK_MS = 20;
/** Finds what raises no event in a watched folder: a replaced ancestor, a redirected link, a network drive. */
const POLL_MS = 500;
const MAX_FILE_BYTES = 2 ** 31;

/** A short text that changes with the contents. */
export function fingerprint(bytes: Uint8Array): string {
  return `${bytes.length}:${Bun.hash(bytes).toString(36)}`;
}

/** The fingerprint of what is at a path now. */
export function fingerprintFile(path: string): string {
  try {
    return fingerprint(readBytes(path, MAX_FILE_BYTES));
  } catch {
    return NO_FILE;
  }
}

interface TrackedFile {
  fingerprint: string;
  /** The metadata as last seen. The contents are read only after it changes. */
  stamp?: string;
  /** Set from a change of the stamp until the contents have been compared. */
  settlesAt?: number;
}

/**
 * Reports files whose contents have changed, once for each save, however the editor saves. The files and their folders
 * need not exist. It never keeps the process alive.
 *
 * Events are only a hint to look again: a watch on a file dies when the file is replaced, and one on a folder may name
 * nothing but the editor's temporary file.
 */
export class FileWatcher implements Disposable {
  readonly #onChange: (paths: string[]) => void;
  readonly #onGlimpse: (() => void) | undefined;
  #files = new Map<string, TrackedFile>();
  #folders: FSWatcher[] = [];
  #timer?: Timer;
  #checkingSoon = false;
  #disposed = false;

  /**
   * `onGlimpse` is called the moment a file is seen with new contents, which may be only half written. `onChange` always
   * follows, when the save is over.
   */
  constructor(onChange: (paths: string[]) => void, onGlimpse?: () => void) {
    this.#onChange = onChange;
    this.#onGlimpse = onGlimpse;
  }

  /**
   * Replaces the set of watched files. Each path comes with the fingerprint of the contents that the caller read, so a
   * change since that read is reported too.
   */
  track(fingerprints: Iterable<readonly [path: string, fingerprint: string]>): void {
    if (this.#disposed) return;
    const before = this.#files;
    this.#files = new Map();
    for (const [path, fingerprint] of fingerprints) {
      const known = before.get(path);
      this.#files.set(path, known?.fingerprint === fingerprint ? known : { fingerprint });
    }
    this.#checkSoon();
  }

  [Symbol.dispose](): void {
    this.#disposed = true;
    clearTimeout(this.#timer);
    for (const folder of this.#folders.splice(0)) folder.close();
  }

  #hear(event: string, name: string | null): void {
    this.#checkSoon();
    if (!this.#onGlimpse || this.#disposed) return;
    let seen = false;
    for (const [path, file] of this.#files) {
      // One glimpse for each save: the rest of a slow write is waited for.
      if (file.fingerprint === GLIMPSED || (event !== "rename" && name !== basename(path))) continue;
      const { stamp, empty } = inspect(path);
      if (stamp === file.stamp || empty || fingerprintFile(path) === file.fingerprint) continue;
      Object.assign(file, { stamp, fingerprint: GLIMPSED, settlesAt: performance.now() + QUIET_MS });
      seen = true;
    }
    if (seen) this.#onGlimpse();
  }

  #checkSoon(): void {
    if (!this.#checkingSoon && !this.#disposed) this.#checkIn(SETTLING_CHECK_MS);
  }

  #checkIn(milliseconds: number): void {
    clearTimeout(this.#timer);
    this.#checkingSoon = milliseconds < POLL_MS;
    this.#timer = setTimeout(() => this.#check(), milliseconds).unref();
  }

  #check(): void {
    const now = performance.now();
    let settlesAt = 0;
    for (const [path, file] of this.#files) {
      const { stamp, empty } = inspect(path);
      if (stamp !== file.stamp) {
        file.stamp = stamp;
        file.settlesAt = now + (empty && file.fingerprint !== NO_FILE ? HALF_SAVED_QUIET_MS : QUIET_MS);
      }
      settlesAt = Math.max(settlesAt, file.settlesAt ?? 0);
    }
    this.#checkIn(settlesAt > now ? SETTLING_CHECK_MS : POLL_MS);
    if (settlesAt > 0 && settlesAt <= now) this.#report();
  }

  #report(): void {
    this.#watchFolders();
    const changed: string[] = [];
    for (const [path, file] of this.#files) {
      if (file.settlesAt === undefined) continue;
      const current = fingerprintFile(path);
      if (current !== file.fingerprint) changed.push(path);
      file.fingerprint = current;
      file.settlesAt = undefined;
    }
    if (changed.length > 0) this.#onChange(changed);
  }

  /** Starts afresh, since a watch stays with a folder that has been moved or deleted. */
  #watchFolders(): void {
    for (const folder of this.#folders.splice(0)) folder.close();
    for (const path of new Set(this.#files.keys().flatMap(foldersOf))) {
      try {
        const folder = watch(path, { persistent: false }, (event, name) => this.#hear(event, name));
        this.#folders.push(folder.on("error", () => folder.close()));
      } catch {
        // The system is out of watches, or the folder has just gone. Polling covers it.
      }
    }
  }
}

function inspect(path: string): { stamp: string; empty: boolean } {
  try {
    const stats = statSync(path, { throwIfNoEntry: false });
    if (stats) return { stamp: `${stats.ino} ${stats.size} ${stats.mtimeMs} ${stats.ctimeMs}`, empty: !stats.size };
  } catch {
    // Out of reach is the same as absent.
  }
  return { stamp: NO_FILE, empty: true };
}

/** Where a change to the file shows: its folder and that of its link's target, or the nearest folder that exists. */
function foldersOf(path: string): string[] {
  try {
    return [dirname(path), dirname(realpathSync(path))];
  } catch {
    let folder = dirname(path);
    while (!existsSync(folder) && folder !== dirname(folder)) folder = dirname(folder);
    return [folder];
  }
}
