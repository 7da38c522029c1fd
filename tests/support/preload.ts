import { afterAll, setDefaultTimeout } from "bun:test";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

// A guard against hangs, not a measure of speed. Bun resets it for each file, so it is set again as each one loads.
Bun.plugin({
  name: "timeout",
  setup(build) {
    build.onLoad({ filter: /\.test\.ts$/ }, ({ path }) => {
      setDefaultTimeout(120_000);
      return { contents: readFileSync(path, "utf8"), loader: "ts" };
    });
  },
});

// Tests start with cold caches and leave nothing in the user's folders.
const root = mkdtempSync(join(tmpdir(), "bunsen-tests-"));
process.env.BUNSEN_TEST_FOLDER = root;
process.env.BUNSEN_CACHE = join(root, "cache");
afterAll(() => rmSync(root, { recursive: true, force: true }));
