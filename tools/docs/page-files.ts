import { readFileSync } from "node:fs";
import { join } from "node:path";
import { type Block, fileOf, type Line, linesOf, readBlocks } from "./blocks.ts";
import { applyEdit } from "./edits.ts";

const CODE = new Set(["ts", "typescript", "js", "javascript", "given"]);
const ESCAPE = /@ts-(?:ignore|nocheck|expect-error)|(?:[:<|]|\bas)\s*any\b(?!\s+\w)/;

/** Turns a page into the files of a project, by path. CONTRIBUTING.md has the rules. */
export function filesOfPage(page: string, root: string, scope: string): Map<string, readonly Line[]> {
  const files = templateOf(page, root);
  const given: Line[] = [];
  for (const block of readBlocks(page)) {
    const path = fileOf(block);
    const isEdit = block.language === "diff" && path?.endsWith(".ts");
    if (!isEdit && !CODE.has(block.language)) continue;
    const loophole = block.lines.find(({ text }) => ESCAPE.test(text));
    if (loophole) throw new Error(`Line ${loophole.number} turns the type checker off.`);

    if (path && isEdit) files.set(path, applyEdit(files.get(path) ?? [], block));
    else if (path && files.get(path)?.some((line) => line.number)) {
      throw new Error(`Line ${block.start} writes ${path} again, which would leave the first version unchecked.`);
    } else if (path) files.set(path, block.lines);
    else if (block.language === "given") given.push(...block.lines);
    else files.set(`blocks/${block.start}.ts`, moduleOf(block, [...linesOf(scope), ...given]));
  }
  return files;
}

/** A block that imports is a whole program, and gets no help. A fragment's braces let it use any name for its own. */
function moduleOf(block: Block, context: readonly Line[]): readonly Line[] {
  if (block.lines.some(({ text }) => text.startsWith("import "))) return block.lines;
  return [...context, { text: "{" }, ...block.lines, { text: "}", number: block.start + block.lines.length + 1 }];
}

function templateOf(page: string, root: string): Map<string, readonly Line[]> {
  const name = /^<!-- template (\S+) -->$/m.exec(page)?.[1];
  if (!name) return new Map();
  const folder = join(root, "templates", name);
  const paths = [...new Bun.Glob("game/**/*.ts").scanSync(folder)];
  return new Map(paths.map((path) => [path.replaceAll("\\", "/"), linesOf(readFileSync(join(folder, path), "utf8"))]));
}
