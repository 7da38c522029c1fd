// Runs the headless GPU tests on SwiftShader, a second driver with stricter limits than lavapipe's.
import { join } from "node:path";
import { HAS_SWIFTSHADER, installSwiftShader } from "./install.ts";

const ROOT = join(import.meta.dir, "../..");
const SUITES = [
  "tests/gpu",
  "tests/render",
  "tests/app",
  "tests/cli",
  "tests/game/pictures.test.ts",
  "tests/sweeps/examples.test.ts",
];
const NEED_A_WINDOW = "--path-ignore-patterns=**/present/**";

if (HAS_SWIFTSHADER) {
  const suites = process.argv.length > 2 ? process.argv.slice(2) : SUITES;
  const { exitCode } = Bun.spawnSync(
    [process.execPath, "test", "--parallel=2", "--no-isolate", NEED_A_WINDOW, ...suites],
    {
      cwd: ROOT,
      env: { ...process.env, ...(await installSwiftShader()), BUNSEN_TEST_DRIVER: "SwiftShader" },
      stdio: ["ignore", "inherit", "inherit"],
    },
  );
  process.exitCode = exitCode ?? 1;
} else {
  console.warn("This SwiftShader is built for Linux on x64 only, so its tests are skipped.");
}
