import { expect, test } from "bun:test";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { folderWith, projectRoot } from "../support/files.ts";
import { runProgram } from "../support/processes.ts";

const digestsOf = (folder) =>
  Object.fromEntries(
    [...new Bun.Glob("**").scanSync(folder)].map((name) => [name, Bun.hash(readFileSync(join(folder, name)))]),
  );

test("make-assets reproduces the committed assets, byte for byte", async () => {
  const folder = folderWith();
  expect(await runProgram("tools/assets/main.ts", [folder])).toMatchObject({ code: 0, stderr: "" });
  expect(digestsOf(folder)).toEqual(digestsOf(join(projectRoot, "assets")));
});
