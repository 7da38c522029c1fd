import { readdirSync } from "node:fs";
import { join } from "node:path";

/** A line of code, with its number on the page that it came from. */
export interface Line {
  readonly text: string;
  readonly number?: number;
}

/** A fenced block, or an HTML comment that starts with `given`, which then stands as its language. */
export interface Block {
  readonly language: string;
  readonly lines: readonly Line[];
  /** The number of the line that opens it. */
  readonly start: number;
}

/** The manual's pages, relative to the project's folder. */
export function listPages(root: string): string[] {
  const topics = readdirSync(join(root, "docs")).filter((name) => name.endsWith(".md"));
  return ["README.md", "CONTRIBUTING.md", ...topics.sort().map((name) => `docs/${name}`)];
}

/** The blocks of a Markdown page, in order. */
export function readBlocks(page: string): Block[] {
  const blocks: Block[] = [];
  let open: { lines: Line[]; end: string; indent: number } | undefined;
  for (const [index, text] of page.split(/\r?\n/).entries()) {
    const number = index + 1;
    if (open) {
      if (text.trim() === open.end) open = undefined;
      else open.lines.push({ text: text.slice(open.indent), number });
      continue;
    }
    const match = /^(\s*)(?:(`{3,}|~{3,})\s*(\w*)[^`]*|<!-- given\s*)$/.exec(text);
    if (!match) continue;
    const [, indent, end = "-->", language = "given"] = match;
    open = { lines: [], end, indent: indent.length };
    blocks.push({ language, lines: open.lines, start: number });
  }
  return blocks;
}

/** The file that a block writes or edits: its first line is a comment with just the path. */
export function fileOf(block: Block): string | undefined {
  return /^ ?\/\/ ((?:[\w-]+\/)+[\w.-]+\.\w+)$/.exec(block.lines[0]?.text ?? "")?.[1];
}

/** The lines of a file that is not from a page. */
export function linesOf(text: string): Line[] {
  return text.split("\n").map((line) => ({ text: line }));
}

/** The text of a file. */
export function textOf(lines: readonly Line[]): string {
  const text = lines.map((line) => line.text).join("\n");
  return `${text.trimEnd()}\n`;
}
