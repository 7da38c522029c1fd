/** How two listings differ. Each entry names its section, and is ready to print. */
export interface Differences {
  removed: string[];
  changed: string[];
  added: string[];
}

/** A listing's lines by what they are about. Overloads, and a getter with its setter, share a key. */
function promisesIn(listing: string): Map<string, string[]> {
  const promises = new Map<string, string[]>();
  let section = "";
  for (const line of listing.split("\n").map((each) => each.trim())) {
    if (line.startsWith("[")) section = line;
    else if (line && !line.startsWith("#")) {
      const key = `${section} ${/^[^\s(<:?]*/.exec(line)?.[0]}`;
      promises.set(key, [...(promises.get(key) ?? []), `${section} ${line}`]);
    }
  }
  return promises;
}

export function compareListings(committed: string, present: string): Differences {
  const [before, after] = [promisesIn(committed), promisesIn(present)];
  const differences: Differences = { removed: [], changed: [], added: [] };
  for (const key of new Set([...before.keys(), ...after.keys()])) {
    const [old, now] = [before.get(key) ?? [], after.get(key) ?? []];
    const gone = old.filter((line) => !now.includes(line)).map((line) => `- ${line}`);
    const come = now.filter((line) => !old.includes(line)).map((line) => `+ ${line}`);
    if (gone.length === 0) differences.added.push(...come);
    else if (come.length === 0) differences.removed.push(...gone);
    else differences.changed.push(...gone, ...come);
  }
  return differences;
}

export function mayBreakGames({ removed, changed }: Differences): boolean {
  return removed.length + changed.length > 0;
}

/** The differences with advice, or "" when there are none. */
export function describeDifferences(differences: Differences): string {
  const { removed, changed, added } = differences;
  const parts = Object.entries({ Removed: removed, Changed: changed, Added: added }).flatMap(([heading, lines]) =>
    lines.length > 0 ? `${heading}:\n${lines.join("\n")}` : [],
  );
  if (parts.length === 0) return "";
  const advice = mayBreakGames(differences)
    ? "A removal or a change can break games. Put the old form back, and add the new one beside it. If every game " +
      "that worked still does, as with a new optional parameter, run `./run api --accept-changes`."
    : "An addition is a promise for good. Mark it @internal, or else run `./run api`. A new member of a type that " +
      "games write must be optional.";
  return [...parts, advice].join("\n\n");
}
