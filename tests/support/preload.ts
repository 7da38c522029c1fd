import { afterAll, setDefaultTimeout } from "bun:test";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

// A guard against hangs, not a measure of speed.
setDefaultTimeout(120_000);

// Tests start with cold caches and leave nothing in the user's folders.
const root = mkdtempSync(join(tmpdir(), "bunsen-tests-"));
process.env.BUNSEN_TEST_FOLDER = root;
process.env.BUNSEN_CACHE = join(root, "cache");
afterAll(() => rmSync(root, { recursive: true, force: true }));
