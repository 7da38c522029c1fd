import { expect, test } from "bun:test";
import { libraryCandidates, type NativeLibrary, openLibrary } from "../../engine/base/native-library.ts";

const library: NativeLibrary = {
  title: "Thing",
  override: "THING",
  files: { linux: ["libthing.so"], darwin: ["libthing.dylib"], win32: ["thing.dll"] },
  install: { linux: "get it", darwin: "get it", win32: "get it" },
};

test("a copy beside the executable is tried first, and an override alone", () => {
  expect(libraryCandidates(library, "win32", {}, "C:\\game\\run.exe")).toEqual(["C:\\game\\thing.dll", "thing.dll"]);
  expect(libraryCandidates(library, "darwin", {}, "/game/run")).toContain("/opt/homebrew/lib/libthing.dylib");
  expect(libraryCandidates(library, "linux", { THING: "/mine.so" }, "/game/run")).toEqual(["/mine.so"]);
});

test("a library that does not load says what was tried and how to install it", () => {
  expect(() => openLibrary(library, { thing: {} }, ["/absent/libthing.so"])).toThrow(
    "Cannot load Thing (tried /absent/libthing.so).\nTo install it: get it",
  );
});
