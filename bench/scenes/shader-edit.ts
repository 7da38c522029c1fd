// The edit that the shader-reload row saves.
import { mkdirSync, mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

export const ENGINE_SHADERS = join(import.meta.dir, "../../shaders");

const UNEDITED = "void surface(inout Surface s) {}";

/** A temporary game's folder, and the place in it for a copy of the engine's PBR shader. */
export function createGameFolder(): Disposable & { root: string; shader: string } {
  const root = mkdtempSync(join(tmpdir(), "bunsen-bench-"));
  mkdirSync(join(root, "shaders"));
  return { root, shader: join(root, "shaders/mesh.frag"), [Symbol.dispose]: () => rmSync(root, { recursive: true }) };
}

/** Dark and light in turn, so that each edit shows, and never the same twice, so that no cache has it. */
export function editedShader(edit: number): string {
  const source = readFileSync(join(ENGINE_SHADERS, "mesh.frag"), "utf8");
  if (!source.includes(UNEDITED)) throw new Error(`mesh.frag no longer has "${UNEDITED}".`);
  const shade = (edit % 2 === 0 ? 0.1 : 0.8) + 0.1 * Math.random();
  return source.replace(UNEDITED, `void surface(inout Surface s) { s.baseColor *= ${shade.toFixed(8)}; }`);
}
