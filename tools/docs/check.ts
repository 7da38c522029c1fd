import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { type Line, textOf } from "./blocks.ts";
import { filesOfPage } from "./page-files.ts";
import { fragmentScope } from "./scope.ts";

/** Type-checks the code of pages, given by name, and returns a line for each fault. */
export function checkPages(pages: ReadonlyMap<string, string>, root: string): string[] {
  const scope = fragmentScope();
  const faults: string[] = [];
  const sources = new Map<string, { page: string; lines: readonly Line[] }>();
  for (const [index, [page, text]] of [...pages].entries()) {
    try {
      for (const [path, lines] of filesOfPage(text, root, scope)) sources.set(`${index}/${path}`, { page, lines });
    } catch (error) {
      faults.push(`${page}: ${error instanceof Error ? error.message : error}`);
    }
  }

  const output = compile(sources, root).replace(/^(\S+)\((\d+),\d+\)/gm, (place, path: string, row: string) => {
    const source = sources.get(path);
    if (!source) return place;
    const number = source.lines[Number(row) - 1]?.number;
    return number ? `${source.page}:${number}` : `${source.page}: in ${path.replace(/^\d+\//, "")}:${row}`;
  });
  return [...faults, ...output.split(/\n(?=\S)/).filter(Boolean)];
}

/** The files go inside the package, where `bunsen` resolves through its own `exports`. */
function compile(sources: ReadonlyMap<string, { lines: readonly Line[] }>, root: string): string {
  mkdirSync(join(root, ".cache"), { recursive: true });
  const folder = mkdtempSync(join(root, ".cache/docs-"));
  try {
    for (const [path, { lines }] of sources) {
      mkdirSync(dirname(join(folder, path)), { recursive: true });
      writeFileSync(join(folder, path), textOf(lines));
    }
    // With no conditions, `bunsen` has the types that a user gets, without internals.
    const compilerOptions = {
      customConditions: [],
      verbatimModuleSyntax: false,
      noUnusedLocals: false,
      noUnusedParameters: false,
    };
    const configuration = { extends: "../../tsconfig.json", compilerOptions, include: [], files: [...sources.keys()] };
    writeFileSync(join(folder, "tsconfig.json"), JSON.stringify(configuration));
    const command = [process.execPath, join(root, "node_modules/typescript/bin/tsc"), "--pretty", "false"];
    const { success, stdout, stderr } = Bun.spawnSync(command, { cwd: folder });
    return success ? "" : `${stdout}${stderr}`.trim() || "tsc failed, and gave no reason.";
  } finally {
    rmSync(folder, { recursive: true });
  }
}
