// Type-checks the code in the manual. `./run check` runs it.
import { readFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { listPages } from "./blocks.ts";
import { checkPages } from "./check.ts";

const root = resolve(import.meta.dir, "../..");
const pages = new Map(listPages(root).map((page) => [page, readFileSync(join(root, page), "utf8")]));
const faults = checkPages(pages, root);
for (const fault of faults) console.error(fault);
process.exitCode = faults.length === 0 ? 0 : 1;
