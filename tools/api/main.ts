// Writes types/ and the listings of the public API from the source.
import { rmSync } from "node:fs";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { compareListings, describeDifferences, mayBreakGames } from "./compare.ts";
import { declarationFiles } from "./declaration-files.ts";
import { listings } from "./listings.ts";
import { readSurface } from "./surface.ts";

const { values } = parseArgs({ options: { "accept-changes": { type: "boolean" } } });
const root = join(import.meta.dir, "../..");
const surface = readSurface(root);
const texts = new Map<string, string>();

for await (const [path, text] of listings(root, surface)) {
  texts.set(path, text);
  const committed = Bun.file(join(root, path));
  const differences = compareListings((await committed.exists()) ? await committed.text() : "", text);
  // Otherwise the habit of running this would let a removal through.
  if (!mayBreakGames(differences) || values["accept-changes"]) continue;
  console.error(`Nothing was written, because ${path} would lose a promise.\n\n${describeDifferences(differences)}`);
  process.exit(1);
}

const files = declarationFiles(surface);
rmSync(join(root, "types"), { recursive: true, force: true });
for (const [path, text] of [...files, ...texts]) await Bun.write(join(root, path), text);
console.log(`Wrote ${files.size} files in types/, and ${[...texts.keys()].join(", ")}.`);
