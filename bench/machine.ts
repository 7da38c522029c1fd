// Prepares and runs the subjects' processes on this machine.
import { execFileSync, spawnSync } from "node:child_process";
import { mkdirSync } from "node:fs";
import { cpus, totalmem } from "node:os";
import { join } from "node:path";
import { BunsenError } from "../engine/base/errors.ts";
import { installSwiftShader } from "../tools/swiftshader/install.ts";
import manifest from "./package.json";
import { describePeer, type Figures } from "./rounds.ts";
import { PEERS, type Row, type Way } from "./rows.ts";

const FOLDER = import.meta.dir;
const PATIENCE_MILLISECONDS = 300_000;

export const PICTURES = join(FOLDER, ".cache/pictures");

export class Machine {
  #swiftShader: Record<string, string> | undefined;
  readonly #devices = new Set<string>();
  readonly #versions = [`Bun ${Bun.version}`];
  readonly #warmed = new Set<Way>();

  /** Installs only what these rows need. */
  async prepare(rows: readonly Row[]): Promise<void> {
    const subjects = new Set(rows.flatMap(({ ways }) => ways.map(({ subject }) => subject)));
    mkdirSync(PICTURES, { recursive: true });
    if (rows.some(({ swiftShader }) => swiftShader)) this.#swiftShader = await installSwiftShader();
    if (subjects.has("c")) this.#versions.push(versionOf("cc"), `glslc ${versionOf("glslc")}`);
    if (PEERS.some((peer) => subjects.has(peer))) {
      const packages = Object.entries(manifest.dependencies).map((entry) => entry.join(" "));
      this.#versions.push(`Node ${versionOf("node")}`, ...packages);
      bun("install", "--frozen-lockfile", "--silent");
      // Node 20 runs no TypeScript. The peers' own packages stay as they are published.
      const scripts = [...PEERS, "three-startup"].map((name) => `peers/${name}.ts`);
      bun("build", ...scripts, "--target=node", "--packages=external", "--outdir=.cache");
    }
  }

  run(row: Row, way: Way): Figures {
    // These rows depend on what is in the caches on disk, so a run that does not count fills them.
    if (row.swiftShader && !this.#warmed.has(way)) this.#spawn(row, { ...way, warmUp: 0, frames: 1 });
    this.#warmed.add(way);
    return this.#spawn(row, way);
  }

  describe(): string {
    const memory = Math.round(totalmem() / 2 ** 30);
    return [
      `- Processor: ${cpus()[0].model}, ${cpus().length} cores, ${memory} GB, ${process.platform} ${process.arch}`,
      ...[...this.#devices].map((device) => `- Vulkan device: ${device}`),
      `- Versions: ${this.#versions.join(", ")}`,
    ].join("\n");
  }

  #spawn(row: Row, way: Way): Figures {
    const picture = way.draws ? [`--picture=${join(PICTURES, `${row.name}-${way.subject}.png`)}`] : [];
    const words = [way.script, way.scene, `--warm-up=${way.warmUp}`, `--frames=${way.frames}`, ...picture];
    const env = { ...process.env, ...(row.swiftShader && this.#swiftShader), ...way.environment };
    const startedAt = Date.now();
    const { status, signal, stdout, stderr, error } = spawnSync(
      way.runtime === "bun" ? process.execPath : "node",
      words,
      {
        cwd: FOLDER,
        env,
        encoding: "utf8",
        timeout: PATIENCE_MILLISECONDS,
      },
    );
    const line = stdout?.split("\n").findLast((each) => each.startsWith("{"));
    if (status !== 0 || !line) {
      const cause = error?.message ?? signal ?? `exit code ${status}`;
      throw new BunsenError(`${describeRun(row, way)} failed: ${cause}\n${stdout ?? ""}${stderr ?? ""}`);
    }
    const { device, finishedAt, ...figures } = JSON.parse(line);
    if (device) this.#devices.add(device);
    return finishedAt ? { ...figures, ms: finishedAt - startedAt } : figures;
  }
}

export function describeRun({ name }: Row, way: Way): string {
  const details = describePeer(way);
  return `${name}: ${way.subject}${details ? ` (${details})` : ""}`;
}

function bun(...words: string[]): void {
  execFileSync(process.execPath, words, { cwd: FOLDER, stdio: ["ignore", "ignore", "inherit"] });
}

function versionOf(program: string): string {
  if (!Bun.which(program)) throw new BunsenError(`The benchmark needs ${program}, which is not on PATH.`);
  return execFileSync(program, ["--version"], { encoding: "utf8" }).split("\n")[0];
}
