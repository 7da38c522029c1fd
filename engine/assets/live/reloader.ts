import { BunsenError, describeError } from "../../base/errors.ts";
import { FileWatcher, fingerprint, fingerprintFile } from "../../base/file-watcher.ts";
import type { Log } from "../../base/log.ts";
import type { Problems } from "../../base/problems.ts";
import type { SourceFiles } from "../source-files.ts";

/** Something that was made from files, and can be made again. */
export interface Reloadable {
  readonly path: string;
  files: SourceFiles;
  /** Reads it anew, noting the files, and changes nothing. What it returns puts the result in place. Either may throw. */
  read(files: SourceFiles): (() => void) | Promise<() => void>;
  /** False once it is unloaded. */
  loaded?(): boolean;
}

/** No file has this fingerprint, so the watcher reports the file once it is at rest. */
const UNSURE = "unsure";
const EMPTY = fingerprint(new Uint8Array());

/** Reads assets again when their files change. It reads one at a time, so that no reload can overtake another. */
export class AssetReloader implements Disposable {
  reloads = 0;
  failures = 0;
  readonly #assets = new Map<unknown, Reloadable>();
  readonly #watcher = new FileWatcher((paths) => this.#changed(paths));
  readonly #finished: { key: unknown; asset: Reloadable; apply(): void }[] = [];
  #reading: Promise<void> = Promise.resolve();
  #trackingSoon = false;

  constructor(
    private readonly log: Log,
    private readonly problems: Problems,
  ) {}

  /** Takes the place of whatever had this key. */
  watch(key: unknown, asset: Reloadable): void {
    this.problems.clear(this.#assets.get(key));
    this.#assets.set(key, asset);
    this.#track();
  }

  forgetUnloaded(): void {
    for (const [key, asset] of this.#assets) {
      if (asset.loaded?.() !== false) continue;
      this.#assets.delete(key);
      this.problems.clear(asset);
      this.#track();
    }
  }

  /** Puts in place what has been read, and reports what could not be. */
  applyFinished(): void {
    while (this.#finished.length > 0) {
      const [{ key, asset, apply }] = this.#finished.splice(0, 1);
      if (this.#assets.get(key) !== asset || asset.loaded?.() === false) continue;
      try {
        apply();
        this.problems.clear(asset);
        this.log.info(`Reloaded ${asset.path}`);
        this.reloads++;
      } catch (error) {
        this.problems.report(asset, describeError(error));
        this.failures++;
      }
    }
  }

  [Symbol.dispose](): void {
    this.#watcher[Symbol.dispose]();
    this.#assets.clear();
  }

  #changed(paths: string[]): void {
    this.#reading = this.#reading.then(async () => {
      for (const [key, asset] of [...this.#assets]) {
        const stale = paths.some((path) => asset.files.has(path) && asset.files.get(path) !== fingerprintFile(path));
        if (stale && this.#assets.get(key) === asset) await this.#read(key, asset);
      }
      this.#track();
    });
  }

  async #read(key: unknown, asset: Reloadable): Promise<void> {
    const files: SourceFiles = new Map();
    let apply: () => void;
    try {
      apply = await asset.read(files);
      // An empty OBJ or MTL file parses.
      for (const [path, read] of files)
        if (read === EMPTY && asset.files.get(path) !== EMPTY)
          throw new BunsenError(`Cannot load ${path}: it is empty.`);
    } catch (error) {
      apply = () => {
        throw error;
      };
    }
    // A decoder that crashes does not say what it read.
    if (files.size === 0) files.set(asset.path, fingerprintFile(asset.path));
    asset.files = files;
    const moving = [...files].filter(([path, read]) => read !== fingerprintFile(path));
    for (const [path] of moving) files.set(path, UNSURE);
    if (moving.length === 0) this.#finished.push({ key, asset, apply });
  }

  /** Once for all that is loaded together. */
  #track(): void {
    if (this.#trackingSoon) return;
    this.#trackingSoon = true;
    setImmediate(() => {
      this.#trackingSoon = false;
      const all: SourceFiles = new Map();
      for (const { files } of this.#assets.values())
        for (const [path, read] of files) if (all.getOrInsert(path, read) !== read) all.set(path, UNSURE);
      this.#watcher.track(all);
    });
  }
}
