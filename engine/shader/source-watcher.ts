import { describeError } from "../base/errors.ts";
import { FileWatcher } from "../base/file-watcher.ts";
import type { Log } from "../base/log.ts";
import { expandIncludes } from "./expand-includes.ts";
import { ShaderError } from "./shader-error.ts";
import type { ShaderSource, SourceFiles } from "./source-files.ts";

interface Listener {
  onChange: () => void;
  onGlimpse?: () => void;
  /** The state of the files that the listener knows of; undefined if it is behind from the start, or has had a glimpse. */
  state?: string;
}

/** Watches one shader and all that it includes, for any number of listeners. It is idle while it has none. */
export class SourceWatcher implements Disposable {
  readonly #source: ShaderSource;
  readonly #openFiles: () => SourceFiles;
  readonly #log: Log;
  readonly #listeners = new Set<Listener>();
  /** For each set of defines, the state that it was last compiled from. */
  readonly #compiled = new Map<string, string>();
  #files?: FileWatcher;

  constructor(source: ShaderSource, openFiles: () => SourceFiles, log: Log) {
    this.#source = source;
    this.#openFiles = openFiles;
    this.#log = log;
  }

  /** Notes what a compilation read, so that a listener who comes later hears of a change in between. */
  compiledFrom(variant: string, files: SourceFiles): void {
    this.#compiled.set(variant, stateOf(files));
  }

  listen(onChange: () => void, onGlimpse?: () => void): Disposable {
    const files = this.#read();
    const state = stateOf(files);
    const outdated = [...this.#compiled].filter(([, compiled]) => compiled !== state);
    const listener = { onChange, onGlimpse, state: outdated.length > 0 ? undefined : state };
    this.#listeners.add(listener);
    if (!this.#files) {
      this.#files = new FileWatcher(
        () => this.#notify(),
        () => this.#glimpse(),
      );
      this.#files.track(files.fingerprints);
    }
    if (outdated.length > 0) {
      setTimeout(() => {
        if (!this.#listeners.has(listener)) return;
        // A variant that is never compiled again must not alarm every later listener.
        for (const [variant, old] of outdated) if (this.#compiled.get(variant) === old) this.#compiled.delete(variant);
        this.#notify();
      }).unref();
    }
    return {
      [Symbol.dispose]: () => {
        if (this.#listeners.delete(listener) && this.#listeners.size === 0) this[Symbol.dispose]();
      },
    };
  }

  [Symbol.dispose](): void {
    this.#listeners.clear();
    this.#files?.[Symbol.dispose]();
    this.#files = undefined;
  }

  #notify(): void {
    const files = this.#read();
    const state = stateOf(files);
    this.#files?.track(files.fingerprints);
    for (const listener of [...this.#listeners]) {
      if (listener.state === state || !this.#listeners.has(listener)) continue;
      listener.state = state;
      this.#call(listener.onChange);
    }
  }

  #glimpse(): void {
    for (const listener of [...this.#listeners]) {
      if (!listener.onGlimpse || !this.#listeners.has(listener)) continue;
      listener.state = undefined;
      this.#call(listener.onGlimpse);
    }
  }

  #call(callback: () => void): void {
    try {
      callback();
    } catch (error) {
      this.#log.error(describeError(error));
    }
  }

  /** Every branch is expanded, so the files do not depend on the defines. */
  #read(): SourceFiles {
    const files = this.#openFiles();
    try {
      expandIncludes(this.#source, files);
    } catch (error) {
      // The repair will be to one of the paths looked at so far.
      if (!(error instanceof ShaderError)) throw error;
    }
    return files;
  }
}

function stateOf(files: SourceFiles): string {
  return JSON.stringify([...files.fingerprints]);
}
