// Writes types/ and the listings of the public API from the source.
import { rmSync } from "node:fs";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { compareListings, describeDifferences, mayBreakGames } from "./compare.ts";
import { declarationFiles } from "./declaration-files.ts";
import { listings } from "./outputs.ts";
import { readSurface } from "./surface.ts";

const { values } = parseArgs({ options: { "accept-changes": { type: "boolean" } } });
const root = join(import.meta.dir, "../..");
const surface = readSurface(root);
const texts = await listings(root, surface);

// Otherwise the habit of running this would let a removal through.
for (const [path, text] of values["accept-changes"] ? [] : texts) {
  const committed = Bun.file(join(root, path));
  const differences = compareListings((await committed.exists()) ? await committed.text() : "", text);
  if (!mayBreakGames(differences)) continue;
  console.error(`Nothing was written, because ${path} would lose a promise.\n\n${describeDifferences(differences)}`);
  process.exit(1);
}

const files = declarationFiles(surface);
rmSync(join(root, "types"), { recursive: true, force: true });
for (const [path, text] of [...files, ...texts]) await Bun.write(join(root, path), text);
console.log(`Wrote ${files.size} files in types/, ${[...texts.keys()].join(" and ")}.`);
