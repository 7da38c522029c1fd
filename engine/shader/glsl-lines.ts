import { ShaderError } from "./shader-error.ts";

/** A line of code, or a whole directive with its continuations joined. */
export interface GlslLine {
  number: number;
  text: string;
  /** The directive's name, such as "ifdef"; empty for code. */
  directive: string;
  /** What follows the directive's name. */
  argument: string;
}

/** A file without its comments and blank lines, and with its conditionals known to balance. */
export interface GlslFile {
  lines: GlslLine[];
  /** Whether it has `#pragma once`. */
  once: boolean;
  /** The macro of an include guard that spans the file: its first two lines and its last. */
  guard?: string;
}

const STRING_OR_COMMENT = /"[^"\n]*"|\/\/.*?(?=(?<!\\)\n|$)|\/\*.*?(?:\*\/|$)/gs;

/** Splits text whose lines end in "\n" into what the preprocessor sees. */
export function parseGlsl(file: string, text: string): GlslFile {
  const all = splitLines(blankComments(file, text));
  const isOnce = (line: GlslLine): boolean => line.directive === "pragma" && line.argument === "once";
  // A #line would throw off the numbers that lead from an error back to its file.
  const lines = all.filter((line) => !isOnce(line) && line.directive !== "line");
  const firstBranchEnd = checkConditionals(file, lines);
  return { lines, once: all.some(isOnce), guard: firstBranchEnd === lines.at(-1) ? guardMacro(lines) : undefined };
}

/** A line break in a comment becomes "\r": it counts as a line, but does not end a directive. */
function blankComments(file: string, text: string): string {
  return text.replace(STRING_OR_COMMENT, (match: string, at: number) => {
    if (match.startsWith('"')) return match;
    if (match.startsWith("/*") && !match.slice(2).endsWith("*/")) {
      throw new ShaderError([{ file, line: text.slice(0, at).split("\n").length, message: "this comment has no end" }]);
    }
    return ` ${"\r".repeat(match.split("\n").length - 1)}`;
  });
}

function splitLines(text: string): GlslLine[] {
  const lines: GlslLine[] = [];
  let first = 1;
  for (const logical of text.split(/(?<!\\)\n/)) {
    const physical = logical.split(/[\r\n]/);
    const joined = logical.replaceAll("\\\n", "").replaceAll("\r", " ").trim();
    const directive = /^#\s*(\w+)\s*(.*)/s.exec(joined);
    if (directive) {
      const number = first + physical.findIndex((part) => part.includes("#"));
      lines.push({ number, text: joined, directive: directive[1], argument: directive[2] });
    } else if (joined) {
      for (const [index, part] of physical.entries()) {
        lines.push({ number: first + index, text: part.trim() && part, directive: "", argument: "" });
      }
    }
    first += physical.length;
  }
  return lines;
}

/** Returns the directive that ends the first branch of the first conditional. */
function checkConditionals(file: string, lines: GlslLine[]): GlslLine | undefined {
  const unmatched = ({ number, directive }: GlslLine, partner: string): ShaderError =>
    new ShaderError([{ file, line: number, message: `this #${directive} has no ${partner}` }]);
  const open: GlslLine[] = [];
  let firstBranchEnd: GlslLine | undefined;
  for (const line of lines) {
    if (opensBranch(line) && !closesBranch(line)) open.push(line);
    if (!closesBranch(line)) continue;
    if (open.length === 0) throw unmatched(line, "#if");
    if (open.length === 1) firstBranchEnd ??= line;
    if (line.directive === "endif") open.pop();
  }
  if (open.length > 0) throw unmatched(open[open.length - 1], "#endif");
  return firstBranchEnd;
}

function guardMacro([test, definition]: GlslLine[]): string | undefined {
  const macro = /^#\s*(?:ifndef\s|if\s*!\s*defined[\s(])[\s(]*(\w+)[\s)]*$/.exec(test?.text ?? "")?.[1];
  return definition?.directive === "define" && macroName(definition) === macro ? macro : undefined;
}

/** The macro that a `#define` or `#undef` is about. */
export function macroName({ argument }: GlslLine): string {
  return argument.split(/\W/, 1)[0];
}

/** Whether the lines after this one depend on a new condition. */
export function opensBranch({ directive }: GlslLine): boolean {
  return ["if", "ifdef", "ifndef", "elif", "else"].includes(directive);
}

/** Whether this line ends a conditional branch. */
export function closesBranch({ directive }: GlslLine): boolean {
  return ["elif", "else", "endif"].includes(directive);
}
