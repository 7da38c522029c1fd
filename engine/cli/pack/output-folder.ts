import {
  cpSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  statSync,
} from "node:fs";
import { dirname, join, sep } from "node:path";
import { BunsenError } from "../../base/errors.ts";
import { writeAtomically } from "../../base/write-file.ts";
import { isWithin, withoutLinks } from "./files.ts";
import { ENGINE_FOLDER, type Game } from "./game.ts";
import { LAYOUT } from "./layout.ts";

const SIGNALS = ["SIGINT", "SIGTERM"] as const;

/** A pack in the making. Whatever is at its path stays untouched until the new one is whole. */
export class OutputFolder implements Disposable {
  /** Where to build. */
  readonly staging: string;
  readonly #path: string;
  /** Beside the path, since a rename cannot cross disks. */
  readonly #temporary: string;

  constructor(path: string, game: Pick<Game, "project" | "root">) {
    this.#path = withoutLinks(path);
    this.#checkPlace(game);
    this.#additions();
    mkdirSync(dirname(this.#path), { recursive: true });
    this.#temporary = mkdtempSync(join(dirname(this.#path), ".packing-"));
    this.staging = join(this.#temporary, "new");
    mkdirSync(this.staging);
    for (const signal of SIGNALS) process.on(signal, this.#interrupt);
  }

  /** Replaces any earlier pack. Returns the names of what the user had added to that, which is carried over. */
  moveIntoPlace(): string[] {
    const files = readdirSync(this.staging).sort();
    writeAtomically(join(this.staging, LAYOUT.manifest), `${JSON.stringify({ files })}\n`);
    const additions = this.#additions();
    for (const name of additions) {
      if (existsSync(join(this.staging, name))) this.#refuse(`its ${name} is not from a pack, and is in the way`);
      cpSync(join(this.#path, name), join(this.staging, name), { recursive: true, verbatimSymlinks: true });
    }
    const old = existsSync(this.#path) ? join(this.#temporary, "old") : undefined;
    if (old) renameSync(this.#path, old);
    try {
      renameSync(this.staging, this.#path);
    } catch (error) {
      if (old) renameSync(old, this.#path);
      throw error;
    }
    return additions;
  }

  [Symbol.dispose](): void {
    for (const signal of SIGNALS) process.off(signal, this.#interrupt);
    rmSync(this.#temporary, { recursive: true, force: true });
  }

  readonly #interrupt = (signal: NodeJS.Signals): void => {
    this[Symbol.dispose]();
    process.kill(process.pid, signal);
  };

  #checkPlace({ project, root }: Pick<Game, "project" | "root">): void {
    if ([project, root].some((folder) => isWithin(withoutLinks(folder), this.#path)))
      this.#refuse("it holds the project");
    for (const folder of [join(root, "assets"), join(root, "shaders"), join(project, "game")]) {
      if (isWithin(this.#path, withoutLinks(folder))) this.#refuse(`it lies in ${folder}`);
    }
    // Only a checkout that packs a game of its own may be written in.
    const isOwn = isWithin(project, ENGINE_FOLDER) && !ENGINE_FOLDER.split(sep).includes("node_modules");
    if (!isOwn && isWithin(this.#path, ENGINE_FOLDER)) this.#refuse("it lies in the engine's package");
  }

  /** What is in the folder besides an earlier pack. Throws if it is neither that nor empty. */
  #additions(): string[] {
    if (!existsSync(this.#path)) return [];
    if (!statSync(this.#path).isDirectory()) this.#refuse("it is a file");
    const names = readdirSync(this.#path).sort();
    if (names.length === 0) return [];
    const packed = this.#readManifest() ?? this.#refuse("it is not empty, and is not an earlier pack");
    return names.filter((name) => name !== LAYOUT.manifest && !packed.includes(name));
  }

  #readManifest(): unknown[] | undefined {
    try {
      const { files } = JSON.parse(readFileSync(join(this.#path, LAYOUT.manifest), "utf8"));
      return Array.isArray(files) ? files : undefined;
    } catch {
      return undefined;
    }
  }

  #refuse(cause: string): never {
    throw new BunsenError(`Cannot pack into ${this.#path}: ${cause}. Choose another folder with --out.`);
  }
}
