import { expect, test } from "bun:test";
import { lstatSync, readdirSync, readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { decodeText, readBytes } from "../../engine/base/read-file.ts";
import { cacheFolder } from "../../engine/base/user-folders.ts";
import { writeAtomically } from "../../engine/base/write-file.ts";
import { folderWith } from "../support/files.ts";

test("a file that cannot be read is named with the cause", () => {
  const folder = folderWith({ file: "12345" });
  expect(readBytes(join(folder, "file"), 5)).toHaveLength(5);
  expect(() => readBytes(join(folder, "file"), 4)).toThrow("it has 5 bytes, and the limit is 4");
  expect(() => readBytes(join(folder, "none"), 4)).toThrow(`Cannot read ${join(folder, "none")}: no such file.`);
  expect(() => readBytes(folder, 4)).toThrow("it is a folder");
});

test("text reads the same in every encoding and with every line end", () => {
  const text = "a\r\né\rb\n";
  const wide = [text, `\ufeff${text}`].flatMap((form) => [
    Buffer.from(form),
    Buffer.from(form, "utf16le"),
    Buffer.from(form, "utf16le").swap16(),
  ]);
  for (const bytes of [...wide, Buffer.from(text, "latin1")]) expect(decodeText(bytes)).toBe("a\né\nb\n");
});

test("an atomic write makes folders, keeps links and leaves nothing else", () => {
  const folder = folderWith();
  writeAtomically(join(folder, "new/file"), "one");
  symlinkSync("new/file", join(folder, "link"));
  writeAtomically(join(folder, "link"), "two");
  expect(readFileSync(join(folder, "new/file"), "utf8")).toBe("two");
  expect(lstatSync(join(folder, "link")).isSymbolicLink()).toBe(true);
  expect(readdirSync(join(folder, "new"))).toEqual(["file"]);
  expect(() => writeAtomically(join(folder, "new/file/x"), "")).toThrow("part of the path is not a folder");
});

test("the cache folder follows each system's convention unless it is overridden", () => {
  expect(cacheFolder("linux", {}, "/home/a")).toBe("/home/a/.cache/bunsen");
  expect(cacheFolder("linux", { XDG_CACHE_HOME: "/x" }, "/home/a")).toBe("/x/bunsen");
  expect(cacheFolder("darwin", {}, "/Users/a")).toBe("/Users/a/Library/Caches/bunsen");
  expect(cacheFolder("win32", { LOCALAPPDATA: "C:\\Local" }, "C:\\a")).toBe("C:\\Local\\bunsen");
  expect(cacheFolder("darwin", { BUNSEN_CACHE: "/mine" }, "/Users/a")).toBe("/mine");
});
