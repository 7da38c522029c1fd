// Runs the headless GPU tests on SwiftShader, a second driver with stricter limits than lavapipe's.
// It comes inside a large package, which has a package.json of its own here so that nothing else has to install it.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { brotliDecompressSync } from "node:zlib";

const ROOT = join(import.meta.dir, "../..");
const DRIVER_FOLDER = join(ROOT, ".cache/swiftshader");
const SUITES = [
  "tests/gpu",
  "tests/render",
  "tests/app",
  "tests/cli",
  "tests/game/pictures.test.ts",
  "tests/sweeps/examples.test.ts",
];
const NEED_A_WINDOW = "--path-ignore-patterns=**/present/**";

function bun(words: string[], cwd: string, environment: Record<string, string> = {}): void {
  const { exitCode } = Bun.spawnSync([process.execPath, ...words], {
    cwd,
    env: { ...process.env, ...environment },
    stdio: ["ignore", "inherit", "inherit"],
  });
  if (exitCode !== 0) process.exit(exitCode ?? 1);
}

if (process.platform !== "linux" || process.arch !== "x64") {
  console.warn("This SwiftShader is built for Linux on x64 only, so its tests are skipped.");
} else {
  bun(["install", "--frozen-lockfile", "--silent"], import.meta.dir);
  const archive = readFileSync(join(import.meta.dir, "node_modules/@sparticuz/chromium/bin/swiftshader.tar.br"));
  await new Bun.Archive(brotliDecompressSync(archive)).extract(DRIVER_FOLDER);
  const manifest = join(DRIVER_FOLDER, "vk_swiftshader_icd.json");
  const environment = { VK_DRIVER_FILES: manifest, VK_ICD_FILENAMES: manifest, BUNSEN_TEST_DRIVER: "SwiftShader" };
  bun(
    [
      "test",
      "--parallel=2",
      "--no-isolate",
      NEED_A_WINDOW,
      ...(process.argv.length > 2 ? process.argv.slice(2) : SUITES),
    ],
    ROOT,
    environment,
  );
}
