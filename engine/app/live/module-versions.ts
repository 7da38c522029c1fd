import { dirname } from "node:path";

/**
 * Makes Bun load files again. Each version of a module gets a name of its own, because one that failed to link stays in
 * Bun's registry under its name for ever.
 */
export class ModuleVersions {
  /** The files that are not at their first version. */
  #names = new Map<string, string>();
  #attempts = 0;
  #resolving = false;

  constructor() {
    Bun.plugin({
      name: "live editing",
      setup: (build) => void build.onResolve({ filter: /./ }, ({ path, importer }) => this.#resolve(path, importer)),
    });
  }

  /** What to import for the present version of a file. */
  nameOf(path: string): string {
    return this.#names.get(path) ?? path;
  }

  /** From now on imports of these files load them anew. Either version is then forgotten: the new one unless it is kept. */
  renew(paths: ReadonlySet<string>): Disposable & { keep(): void } {
    const before = this.#names;
    const query = `?reload=${++this.#attempts}`;
    const after = new Map([...before, ...paths.values().map((path) => [path, path + query] as const)]);
    this.#names = after;
    let kept = false;
    return {
      keep: () => {
        kept = true;
      },
      [Symbol.dispose]: () => {
        this.#names = kept ? after : before;
        for (const path of paths) delete require.cache[(kept ? before : after).get(path) ?? path];
      },
    };
  }

  #resolve(specifier: string, importer: string): { path: string } | undefined {
    // Bun's resolver asks its plugins in turn.
    if (this.#resolving || specifier.includes("?")) return undefined;
    this.#resolving = true;
    try {
      const path = this.#names.get(Bun.resolveSync(specifier, dirname(importer)));
      return path ? { path } : undefined;
    } catch {
      return undefined;
    } finally {
      this.#resolving = false;
    }
  }
}
