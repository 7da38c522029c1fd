import { setDefaultTimeout } from "bun:test";
import { mkdirSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { tmpdir, userInfo } from "node:os";
import { join } from "node:path";

function isRunning(id: number): boolean {
  try {
    return process.kill(id, 0);
  } catch {
    return false;
  }
}

// A worker of --parallel has no hook for its end, so each run clears away the files of the runs that are over.
const scratch = join(tmpdir(), `bunsen-tests-${userInfo().uid}`);
mkdirSync(join(scratch, String(process.pid)), { recursive: true });
for (const id of readdirSync(scratch))
  if (!isRunning(Number(id))) rmSync(join(scratch, id), { recursive: true, force: true });
process.env.BUNSEN_TEST_FOLDER = join(scratch, String(process.pid));
process.env.BUNSEN_DATA = join(scratch, String(process.pid), "data");
// Not the user's cache. Sharing it between runs is safe, since each shader is known by a hash of its source.
process.env.BUNSEN_CACHE = join(import.meta.dir, "../../.cache/tests");

// A guard against hangs, not a measure of speed. Bun resets it for each file, so it is set again as each one loads.
Bun.plugin({
  name: "timeout",
  setup(build) {
    build.onLoad({ filter: /\.test\.ts$/ }, ({ path }) => {
      setDefaultTimeout(180_000);
      return { contents: readFileSync(path, "utf8"), loader: "ts" };
    });
  },
});
