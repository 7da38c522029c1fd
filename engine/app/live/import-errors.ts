import { shortPath } from "./game-code.ts";
import type { ModuleGraph } from "./module-graph.ts";

const MISSING_EXPORT = /[Ee]xport (?:named )?'(.+?)' not found in (?:module )?'(.+?)(?:\?reload=\d+)?'/;

/** Bun gives no line for an import that leads nowhere, so this finds it. Undefined for any other error. */
export function describeImportError(error: unknown, graph: ModuleGraph): string | undefined {
  const { message = "", specifier, referrer } = (error ?? {}) as Partial<ResolveMessage>;
  const placeOf = (path: string, pattern: RegExp): string | undefined => {
    const source = graph.get(path)?.source ?? "";
    const at = source.search(pattern);
    return at < 0 ? undefined : `${shortPath(path)}:${source.slice(0, at).split("\n").length}`;
  };
  if (specifier && referrer) {
    const place = placeOf(referrer.split("?")[0], new RegExp(`["']${RegExp.escape(specifier)}["']`));
    return place && `${place}: Cannot find "${specifier}".`;
  }
  const [, name, file] = MISSING_EXPORT.exec(message) ?? [];
  if (!name) return undefined;
  const inBraces = new RegExp(`(?<![\\w$])${RegExp.escape(name)}(?![\\w$])(?=[^{}]*}\\s*from)`);
  // The graph does not list imports of packages.
  const importers = [...graph.keys()].filter((path) => !graph.has(file) || graph.get(path)?.imports.includes(file));
  const place = importers.map((path) => placeOf(path, inBraces)).find(Boolean);
  return place && `${place}: ${shortPath(file)} exports no "${name}".`;
}
