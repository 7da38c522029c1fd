import { afterAll, expect, mock, test } from "bun:test";
import { mkdirSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { ShaderLibrary } from "../../engine/shader/shader-library.ts";
import { folderWith } from "../support/files.ts";
import { recordingLog } from "../support/log.ts";
import { until } from "../support/until.ts";

const cleanup = new DisposableStack();
afterAll(() => cleanup.dispose());

function project(files: Record<string, string>) {
  const root = folderWith(files);
  const log = recordingLog();
  const library = cleanup.use(new ShaderLibrary({ folders: [join(root, "game/shaders"), join(root, "engine")], log }));
  const onChange = mock();
  const save = (name: string, text: string): void => {
    mkdirSync(dirname(join(root, name)), { recursive: true });
    writeFileSync(join(root, name), text);
  };
  const changes = (count: number): Promise<unknown> => until("a change", () => onChange.mock.calls.length === count);
  return { library, log, onChange, save, changes };
}

const MAIN = '#include "b.glsl"\nvoid main() {}';

test.concurrent("a watch follows includes as they go missing, appear and are shadowed", async () => {
  const { library, onChange, save, changes } = project({ "engine/a.vert": MAIN });
  await expect(library.compile("a.vert")).rejects.toThrow("cannot find");
  library.watch("a.vert", onChange);
  save("engine/b.glsl", '#include "deep/c.glsl"');
  await changes(1);
  save("engine/deep/c.glsl", "int c;");
  await changes(2);
  save("game/shaders/a.vert", "void main() {}");
  await changes(3);
  save("engine/a.vert", "no longer read");
  await Bun.sleep(200);
  expect(onChange).toHaveBeenCalledTimes(3);
});

test.concurrent("a change between compile and watch is reported, and only to that watch", async () => {
  const { library, onChange, save, changes } = project({ "engine/a.vert": MAIN, "engine/b.glsl": "" });
  const compiling = library.compile("a.vert", { OLD: true });
  save("engine/b.glsl", "int b;");
  await Promise.all([compiling, library.compile("a.vert")]);
  library.watch("a.vert", onChange);
  await changes(1);
  library.watch("a.vert", onChange);
  await Bun.sleep(200);
  expect(onChange).toHaveBeenCalledTimes(1);
});

test.concurrent("listeners to inline code are independent", async () => {
  const { library, log, onChange, save, changes } = project({ "engine/b.glsl": "" });
  const source = { name: "inline.vert", glsl: MAIN };
  const disposed = mock();
  const watch = library.watch(source, disposed);
  library.watch(source, () => {
    throw new Error("careless");
  });
  library.watch(source, onChange);
  watch[Symbol.dispose]();
  save("engine/b.glsl", "int b;");
  await changes(1);
  expect(disposed).not.toHaveBeenCalled();
  expect(log.errors).toEqual([expect.stringContaining("careless")]);
});
