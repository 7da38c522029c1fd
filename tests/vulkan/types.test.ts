import { expect, test } from "bun:test";
import { join } from "node:path";
import { projectRoot } from "../support/files.ts";
import { runProgram } from "../support/processes.ts";

test("the type checker refuses wrong chains, handles, enums and unions, and accepts right ones", async () => {
  const tsc = join(projectRoot, "node_modules/.bin/tsc");
  const { code, output } = await runProgram("--bun", [tsc, "--project", join(import.meta.dir, "types")]);
  expect(output).toBe("");
  expect(code).toBe(0);
});
