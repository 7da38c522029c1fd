import { normalizeDefines, type ShaderDefines } from "./defines.ts";
import { closesBranch, type GlslLine, macroName, opensBranch } from "./glsl-lines.ts";
import { type ShaderDiagnostic, ShaderError } from "./shader-error.ts";
import type { ShaderSource, SourceFile, SourceFiles } from "./source-files.ts";

const MAX_DEPTH = 32;
const MAX_INCLUDES = 10_000;
/** glslang copies the text to its 5 MiB stack, at four bytes a character. */
const MAX_CHARACTERS = 512 * 1024;

/** Where a line of expanded text came from. */
interface Origin {
  file: string;
  line: number;
  /** What to report if the compiler reaches this line, which is then an `#error`. */
  problem?: ShaderDiagnostic;
}

/** A shader as one text, which names no path and so is the same on every machine. */
export interface Expansion {
  /** The shader's own file. */
  file: string;
  glsl: string;
  /** One for each line of `glsl`. */
  origins: Origin[];
}

/**
 * Replaces each `#include` by its file, and puts the version and the defines in front.
 *
 * Conditions are left to the compiler, which alone knows all macros. So every branch is expanded, and a fault inside
 * one becomes an `#error` that counts only if the branch is taken.
 */
export function expandIncludes(source: ShaderSource, files: SourceFiles, defines: ShaderDefines = {}): Expansion {
  return new Expander(files).expand(source, defines);
}

class Expander {
  readonly #files: SourceFiles;
  readonly #text: string[] = [];
  readonly #origins: Origin[] = [];
  /** The chain of includes, each with the number of branches that were open at its start. */
  readonly #chain: { file: SourceFile; branches: number }[] = [];
  /**
   * For the top level and each open branch, the include-once files that have certainly been read by this point.
   * Skipping those keeps a web of guarded headers from growing exponentially.
   */
  readonly #branches: Set<string>[] = [new Set()];
  /** The file whose include guard a macro is; null once anything else has set it, as it then proves nothing. */
  readonly #guardOwners = new Map<string, string | null>();
  readonly #onceMacros = new Map<string, string>();
  #characters = 0;
  #includes = 0;

  constructor(files: SourceFiles) {
    this.#files = files;
  }

  expand(source: ShaderSource, defines: ShaderDefines): Expansion {
    const macros = normalizeDefines(defines);
    const root = this.#files.root(source);
    const version = root.lines.at(0)?.directive === "version" ? root.lines[0] : undefined;
    const top = { file: root.path, line: version?.number ?? 1 };
    this.#emit(version?.text ?? "#version 450", top);
    for (const [name, text] of macros) {
      this.#guardOwners.set(name, null);
      this.#emit(`#define ${name} ${text}`, top);
    }
    this.#expandFile(version ? { ...root, lines: root.lines.slice(1) } : root, top);
    return { file: root.path, glsl: `${this.#text.join("\n")}\n`, origins: this.#origins };
  }

  #expandFile(file: SourceFile, from: Origin): void {
    const { identity, lines, once } = file;
    const guarded = this.#claimGuard(file);
    if (once || guarded) {
      if (this.#branches.some((branch) => branch.has(identity))) return;
      this.#branches[this.#branches.length - 1].add(identity);
    }
    const cycle = this.#findCycle(file);
    if (cycle) {
      this.#fail({ ...from, message: `the includes form a cycle: ${cycle}. Add #pragma once` });
      return;
    }

    this.#chain.push({ file, branches: this.#branches.length });
    if (once) {
      if (!this.#onceMacros.has(identity)) this.#onceMacros.set(identity, `BUNSEN_ONCE_${this.#onceMacros.size}`);
      for (const directive of ["#ifndef", "#define"])
        this.#emit(`${directive} ${this.#onceMacros.get(identity)}`, from);
    }
    for (const [index, line] of lines.entries()) {
      const origin = { file: file.path, line: line.number };
      // A guard is no branch: if it skips the file, that is because the file has been read.
      if (guarded && (index < 2 || index === lines.length - 1)) this.#emit(line.text, origin);
      else this.#expandLine(line, origin);
    }
    if (once) this.#emit("#endif", from);
    this.#chain.pop();
  }

  #expandLine(line: GlslLine, origin: Origin): void {
    if (line.directive === "include") {
      this.#include(line.argument, origin);
      return;
    }
    if (line.directive === "define" || line.directive === "undef") this.#guardOwners.set(macroName(line), null);
    // glslang garbles these in its messages, and stops reading at a zero byte.
    const text = line.text.replace(/[^\t\f -~]/gu, "?");
    if (text !== line.text && line.directive !== "error" && line.directive !== "pragma") {
      const code = line.text.codePointAt([...text].findIndex((character, at) => character !== line.text[at])) ?? 0;
      const name = `U+${code.toString(16).toUpperCase().padStart(4, "0")}`;
      this.#fail({ ...origin, message: `the character ${name} is allowed only in comments` });
    }
    if (closesBranch(line)) this.#branches.pop();
    if (opensBranch(line)) this.#branches.push(new Set());
    this.#emit(text, origin);
  }

  #include(argument: string, from: Origin): void {
    if (++this.#includes > MAX_INCLUDES) {
      throw new ShaderError([{ ...from, message: `the shader has over ${MAX_INCLUDES} includes. Add #pragma once` }]);
    }
    const file = this.#resolve(argument, from);
    if ("message" in file) this.#fail(file);
    else this.#expandFile(file, from);
  }

  #resolve(argument: string, from: Origin): SourceFile | ShaderDiagnostic {
    if (!/^("[^"]+"|<[^>]+>)$/.test(argument)) return { ...from, message: 'expected #include "file" or <file>' };
    if (this.#chain.length > MAX_DEPTH) return { ...from, message: `includes nest more than ${MAX_DEPTH} deep` };
    try {
      return this.#files.find(argument.slice(1, -1), from, argument.startsWith('"'));
    } catch (error) {
      if (error instanceof ShaderError) return error.diagnostics[0];
      throw error;
    }
  }

  /** Whether the file has a guard that only reading this file can have set. */
  #claimGuard({ guard, identity }: SourceFile): boolean {
    if (guard === undefined) return false;
    if (!this.#guardOwners.has(guard)) this.#guardOwners.set(guard, identity);
    return this.#guardOwners.get(guard) === identity;
  }

  /** A file may come round once more from inside a condition, which may be a guard that only the compiler can judge. */
  #findCycle(file: SourceFile): string | undefined {
    const visits = this.#chain.filter((link) => link.file.identity === file.identity);
    if (visits.length === 0) return undefined;
    if (visits.length === 1 && (file.guard || visits[0].branches < this.#branches.length)) return undefined;
    const links = this.#chain.slice(this.#chain.indexOf(visits[visits.length - 1]));
    return [...links.map((link) => link.file.path), file.path].join(" → ");
  }

  #fail(problem: ShaderDiagnostic): void {
    if (this.#branches.length === 1) throw new ShaderError([problem]);
    // glslang puts an #error without text on the line after it.
    this.#emit("#error deferred", { file: problem.file, line: problem.line, problem });
  }

  #emit(text: string, origin: Origin): void {
    this.#characters += text.length + 1;
    if (this.#characters > MAX_CHARACTERS) {
      const message = `with its includes, the shader has over ${MAX_CHARACTERS / 1024} KiB of code`;
      throw new ShaderError([{ file: origin.file, line: origin.line, message }]);
    }
    this.#text.push(text);
    this.#origins.push(origin);
  }
}
