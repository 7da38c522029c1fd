import { expect, test } from "bun:test";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { compareListings, describeDifferences } from "../../tools/api/compare.ts";
import { declarationFiles } from "../../tools/api/declaration-files.ts";
import { formatListing, listSurface } from "../../tools/api/listing-lines.ts";
import { listings } from "../../tools/api/listings.ts";
import { findAny, findUndocumented } from "../../tools/api/rules.ts";
import { findSurface, readSurface } from "../../tools/api/surface.ts";
import { projectRoot } from "../support/files.ts";

const read = (path) => readFileSync(join(projectRoot, path), "utf8");

const surface = readSurface(projectRoot);

test("the exports, commands and flags are those of the committed listings", async () => {
  for await (const [path, text] of listings(projectRoot, surface)) {
    const differences = describeDifferences(compareListings(read(path), text));
    if (differences) throw new Error(`The public API differs from ${path}.\n\n${differences}`);
  }
}, 60_000);

test("types/ holds the declarations of the source as it stands", () => {
  const wanted = declarationFiles(surface);
  const present = [...new Bun.Glob("types/**/*").scanSync(projectRoot)].map((path) => path.replaceAll("\\", "/"));
  const stale = [...new Set([...present, ...wanted.keys()])].filter(
    (path) => !present.includes(path) || read(path) !== wanted.get(path),
  );
  expect(stale, "Run `./run api`.").toEqual([]);
});

test("each export and public member has a doc comment, and none is `any`", () => {
  expect(findUndocumented(surface), "Give each a doc comment, or mark it @internal.").toEqual([]);
  expect(findAny(surface)).toEqual([]);
});

test("each entry point exports at run time just the values that its types declare", async () => {
  for (const [specifier, { exports, stars }] of surface.entryPoints) {
    const declared = [...exports].filter(
      ([, { file, name, typeOnly }]) =>
        !typeOnly &&
        surface.modules.get(file).declarations.some((each) => each.name === name && !/type|interface/.test(each.kind)),
    );
    const generated = stars
      .filter(({ typeOnly }) => !typeOnly)
      .flatMap(({ file }) => [
        ...read(`engine/${file.replace(/\.js$/, ".d.ts")}`).matchAll(/export (?:const|enum|\{ \w+ as) (\w+)/g),
      ]);
    const names = [...declared.map(([name]) => name), ...generated.map(([, name]) => name)];
    expect(Object.keys(await import(specifier)).sort()).toEqual(names.sort());
  }
});

const DOOR = `/** A door. */
export declare class Door {
    #private;
    /** Opens it. */
    open(speed: number): void;
    /** Shuts it. */
    shut(): void;
    protected creak(hinge: Hinge): void;
}
export interface Hinge {
}
`;
const surfaceOf = (door) =>
  findSurface((file) => ({ "index.ts": 'export { Door } from "./door.ts";\n', "door.ts": door })[file] ?? "");
const listingOf = (door) => formatListing("Doors", listSurface(surfaceOf(door)));
const changesFrom = (door) => compareListings(listingOf(DOOR), listingOf(door));

test("a removal, a changed signature and an addition are told apart", () => {
  expect(changesFrom(DOOR.replace("shut()", "slam()").replace("speed: number", "speed: string"))).toEqual({
    removed: ["- [bunsen] Door.shut(): void"],
    changed: ["- [bunsen] Door.open(speed: number): void", "+ [bunsen] Door.open(speed: string): void"],
    added: ["+ [bunsen] Door.slam(): void"],
  });
});

test("comments, and what users cannot reach, are no part of the listing", () => {
  expect(describeDifferences(changesFrom(DOOR.replace("Opens", "Swings").replace("creak", "groan")))).toBe("");
  expect(listingOf(DOOR)).not.toContain("Hinge");
});

test("a missing comment and an `any` are found", () => {
  const slipped = surfaceOf(DOOR.replace("    /** Shuts it. */\n", "").replace("number", "any"));
  expect([findUndocumented(slipped), findAny(slipped)]).toEqual([
    ["engine/door.ts Door.shut"],
    ["engine/door.ts Door"],
  ]);
});

test("a union with a comment on each member is read to its end", () => {
  const union =
    '/** A door. */\nexport type Door = \n/** Wood. */\n{\n    type: "oak";\n}\n/** Metal. */\n | {\n    type: "iron";\n};\n';
  expect(listingOf(union)).toContain('Door = { type: "oak" } | { type: "iron" }');
});
