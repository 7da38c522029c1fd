import { realpathSync, statSync } from "node:fs";
import { dirname, isAbsolute, resolve } from "node:path";
import { messageOf } from "../base/errors.ts";
import { fingerprint, NO_FILE } from "../base/file-watcher.ts";
import { decodeText, readBytes } from "../base/read-file.ts";
import { type GlslFile, parseGlsl } from "./glsl-lines.ts";
import { PACKED_SOURCES } from "./packed-shaders.ts";
import { ShaderError } from "./shader-error.ts";

/**
 * A file name to search for in the folders, an absolute path, or inline code with a name such as "triangle.vert".
 * The extension gives the stage: .vert, .frag, .comp, .geom, .tesc or .tese.
 */
export type ShaderSource = string | { name: string; glsl: string };

/** A parsed file. `identity` is the same for all the links that lead to it. */
export interface SourceFile extends GlslFile {
  path: string;
  identity: string;
}

/** By path, the contents as last parsed. Readings of the disk may share it, since most shaders have the same includes. */
export type ParsedFiles = Map<string, { fingerprint: string; file: GlslFile }>;

export const MAX_FILE_BYTES = 4 * 2 ** 20;

/** One reading of the disk: finds and parses each file once, and remembers every path that it looked at. */
export class SourceFiles {
  /** Path to fingerprint. Paths that held nothing are here too, since a file that appears there changes the result. */
  readonly fingerprints = new Map<string, string>();
  readonly #folders: readonly string[];
  readonly #parsed: ParsedFiles;
  readonly #files = new Map<string, SourceFile | ShaderError | undefined>();

  constructor(folders: readonly string[], parsed: ParsedFiles = new Map()) {
    this.#folders = folders;
    this.#parsed = parsed;
  }

  /** The shader's own file. */
  root(source: ShaderSource): SourceFile {
    if (typeof source === "string") return this.find(source, { file: source, line: 1 }, false);
    const { name, glsl } = source;
    return { path: name, identity: `inline ${name}`, ...parseGlsl(name, decodeText(Buffer.from(glsl))) };
  }

  /** Searches the folders, after that of the file that asks if `beside` is set. Inline code has no folder. */
  find(name: string, from: { file: string; line: number }, beside: boolean): SourceFile {
    const folders = beside && isAbsolute(from.file) ? [dirname(from.file), ...this.#folders] : this.#folders;
    const portable = name.replaceAll("\\", "/");
    const paths = new Set(isAbsolute(name) ? [resolve(name)] : folders.map((folder) => resolve(folder, portable)));
    for (const path of paths) {
      if (!this.#files.has(path)) this.#files.set(path, this.#read(path));
      const file = this.#files.get(path);
      if (file instanceof ShaderError) throw file;
      if (file) return file;
    }
    const tried = paths.size > 0 ? `tried ${[...paths].join(", ")}` : "there is no folder to search";
    throw new ShaderError([{ ...from, message: `cannot find "${name}" (${tried})` }]);
  }

  #read(path: string): SourceFile | ShaderError | undefined {
    this.fingerprints.set(path, NO_FILE);
    const packed = PACKED_SOURCES.get(path);
    if (!packed && !isFile(path)) return undefined;
    try {
      const bytes = packed ? Buffer.from(packed.text) : readBytes(path, MAX_FILE_BYTES);
      const current = fingerprint(bytes);
      this.fingerprints.set(path, current);
      const known = this.#parsed.get(path);
      const file = known?.fingerprint === current ? known.file : parseGlsl(path, decodeText(bytes));
      this.#parsed.set(path, { fingerprint: current, file });
      return { path, identity: packed?.identity ?? realpathSync.native(path), ...file };
    } catch (error) {
      return error instanceof ShaderError
        ? error
        : new ShaderError([{ file: path, line: 1, message: messageOf(error) }]);
    }
  }
}

function isFile(path: string): boolean {
  try {
    return statSync(path, { throwIfNoEntry: false })?.isFile() ?? false;
  } catch {
    return false;
  }
}
