import { expect, test } from "bun:test";
import { mkdirSync, readFileSync, renameSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { FileWatcher, fingerprintFile } from "../../engine/base/file-watcher.ts";
import { folderWith } from "../support/files.ts";
import { until } from "../support/until.ts";

/** Keeps what the file held at each report. */
function watching(path: string): Disposable & { seen: string[]; sees(text: string): Promise<unknown> } {
  const seen: string[] = [];
  const watcher = new FileWatcher(([changed]) => seen.push(readOrGone(changed)));
  watcher.track([[path, fingerprintFile(path)]]);
  return {
    seen,
    sees: (text) => until(text, () => seen.at(-1) === text),
    [Symbol.dispose]: () => watcher[Symbol.dispose](),
  };
}

function readOrGone(path: string): string {
  try {
    return readFileSync(path, "utf8");
  } catch {
    return "gone";
  }
}

function create(path: string, text: string): void {
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, text);
}

const SAVES: Record<string, (path: string, text: string) => unknown> = {
  "writing in place": writeFileSync,
  "renaming over": (path, text) => {
    writeFileSync(`${path}~`, text);
    renameSync(`${path}~`, path);
  },
  "truncating, then writing": async (path, text) => {
    writeFileSync(path, "");
    await Bun.sleep(100);
    writeFileSync(path, text);
  },
  "deleting, then creating": async (path, text) => {
    rmSync(path);
    await Bun.sleep(100);
    writeFileSync(path, text);
  },
  "replacing the folder": (path, text) => {
    rmSync(dirname(path), { recursive: true });
    create(path, text);
  },
  "moving an ancestor away": (path, text) => {
    const ancestor = dirname(dirname(path));
    renameSync(ancestor, `${ancestor}-${text}`);
    create(path, text);
  },
};

test.concurrent.each(Object.entries(SAVES))("a save by %s is reported once, every time", async (_name, save) => {
  const path = join(folderWith({ "a/b/file": "start" }), "a/b/file");
  using watch = watching(path);
  for (const text of ["one", "two", "six"]) {
    await save(path, text);
    await watch.sees(text);
  }
  expect(watch.seen).toEqual(["one", "two", "six"]);
});

test.concurrent("a file is seen to come, in folders made later, and to go", async () => {
  const path = join(folderWith(), "a/b/file");
  using watch = watching(path);
  await Bun.sleep(150);
  create(path, "here");
  await watch.sees("here");
  rmSync(path);
  await watch.sees("gone");
});

test.concurrent("a link is followed, also after it is pointed elsewhere", async () => {
  const root = folderWith({ "a/file": "a", "b/file": "b" });
  const link = join(root, "link");
  symlinkSync("a/file", link);
  using watch = watching(link);
  writeFileSync(join(root, "a/file"), "edited a");
  await watch.sees("edited a");
  rmSync(link);
  symlinkSync("b/file", link);
  await watch.sees("b");
  writeFileSync(join(root, "b/file"), "edited b");
  await watch.sees("edited b");
});

test.concurrent("the same contents, a neighbour and a save after disposal are not reported", async () => {
  const path = join(folderWith({ file: "same" }), "file");
  const watch = watching(path);
  await Bun.sleep(150);
  writeFileSync(path, "same");
  writeFileSync(`${path}2`, "other");
  await Bun.sleep(200);
  watch[Symbol.dispose]();
  writeFileSync(path, "late");
  await Bun.sleep(600);
  expect(watch.seen).toEqual([]);
});
