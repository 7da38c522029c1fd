// Finds all that a user can reach from the entry points.
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, posix } from "node:path";
import {
  bodyOf,
  type Declaration,
  joinBody,
  type Link,
  type Module,
  parseModule,
  withoutComments,
} from "./statements.ts";

/** Modules are known by their paths in `engine/`. */
export const ENTRY_POINTS: Readonly<Record<string, string>> = {
  bunsen: "index.ts",
  "bunsen/testing": "testing/index.ts",
  "bunsen/gpu": "gpu/index.ts",
  "bunsen/vulkan": "vulkan/index.ts",
};

/** Where a name is declared. `file` is a package's name when `external`. */
export interface Origin {
  file: string;
  name: string;
  external: boolean;
}

/** The public part of a module. */
export interface PublicModule {
  declarations: Declaration[];
  /** By local name. */
  imports: Map<string, Origin>;
}

export interface EntryPoint {
  file: string;
  exports: Map<string, Origin & Pick<Link, "typeOnly">>;
  stars: Pick<Link & Origin, "file" | "typeOnly">[];
}

export interface Surface {
  entryPoints: Map<string, EntryPoint>;
  modules: Map<string, PublicModule>;
}

export function isGenerated(file: string): boolean {
  return file.startsWith("vulkan/generated/");
}

/** Has tsc write the declarations of the source as it stands, and keeps their public part. */
export function readSurface(root: string): Surface {
  const folder = mkdtempSync(join(tmpdir(), "bunsen-api-"));
  try {
    const tsc = Bun.spawnSync(
      [process.execPath, "node_modules/typescript/bin/tsc", "--project", "tools/api/tsconfig.json", "--outDir", folder],
      { cwd: root },
    );
    if (!tsc.success) throw new Error(`tsc could not write the declarations.\n${tsc.stdout}${tsc.stderr}`);
    return findSurface((file) => readFileSync(join(folder, file.replace(/\.ts$/, ".d.ts")), "utf8"));
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

/** `declarationsOf` gives the text that tsc wrote for a module. */
export function findSurface(declarationsOf: (file: string) => string): Surface {
  const parsed = new Map<string, Module>();
  const reached = new Map<string, PublicModule>();

  function load(file: string): Module {
    const module = parsed.get(file) ?? parseModule(declarationsOf(file));
    parsed.set(file, module);
    return module;
  }

  function follow(from: string, { specifier, name }: Link): Origin {
    if (!specifier.startsWith(".")) return { file: specifier, name, external: true };
    const file = posix.join(posix.dirname(from), specifier);
    const onward = name === "*" || isGenerated(file) ? undefined : load(file).links.get(name);
    return onward ? follow(file, onward) : { file, name, external: false };
  }

  function reach({ file, name, external }: Origin): void {
    if (external || name === "*" || isGenerated(file)) return;
    const source = load(file);
    const module: PublicModule = reached.get(file) ?? { declarations: [], imports: new Map() };
    reached.set(file, module);
    if (module.declarations.some((known) => known.name === name)) return;
    const find = (table: string): Declaration | undefined => {
      const link = source.links.get(table);
      return (link ? load(follow(file, link).file) : source).declarations.find((each) => each.name === table);
    };
    const found = source.declarations.filter((each) => each.name === name).map((each) => publicPart(each, find));
    if (found.length === 0) throw new Error(`engine/${file}: ${name} is @internal, but the public API refers to it.`);
    module.declarations.push(...found);
    for (const word of found.flatMap(({ code }) => namesIn(code))) {
      const link = source.links.get(word);
      if (source.declarations.some((each) => each.name === word)) reach({ file, name: word, external: false });
      else if (link) {
        module.imports.set(word, follow(file, link));
        reach(follow(file, link));
      }
    }
  }

  const entryPoints = new Map<string, EntryPoint>();
  for (const [specifier, file] of Object.entries(ENTRY_POINTS)) {
    const { links, stars } = load(file);
    const exports = new Map([...links].map(([name, link]) => [name, { ...link, ...follow(file, link) }]));
    for (const origin of exports.values()) reach(origin);
    entryPoints.set(specifier, { file, exports, stars: stars.map((link) => ({ ...link, ...follow(file, link) })) });
  }
  return { entryPoints, modules: reached };
}

/** The words that may refer to other declarations: not strings, nor the names of members and parameters. */
function namesIn(code: string): string[] {
  const bare = withoutComments(code)
    .replace(/"[^"]*"/g, "")
    .replace(/\(\{[\w, .]*\}|, \{[\w, .]*\}/g, "");
  return bare.match(/(?<![\w.])\w+\b(?!\??[:(])/g) ?? [];
}

type FindTable = (name: string) => Declaration | undefined;

function publicPart(declaration: Declaration, find: FindTable): Declaration {
  const spelt = { ...declaration, code: spellOutUnions(declaration.code, find) };
  const body = declaration.kind === "class" && bodyOf(spelt);
  if (!body) return spelt;
  const members = body.members.filter(({ code }) => !/^(private|protected) /.test(code));
  // With its constructor left out, a class would seem to have one that takes nothing.
  const madeByUsers =
    members.some(({ code }) => code.startsWith("constructor(")) || /extends \w*Error\b/.test(body.head);
  const head = madeByUsers ? body.head : body.head.replace("declare class", "declare abstract class");
  return { ...declaration, code: joinBody(head, members, body.tail) };
}

/** A union that is derived from a table promises the table's names, and not the SDL or Vulkan numbers beside them. */
function spellOutUnions(code: string, find: FindTable): string {
  return code.replace(/keyof typeof ([A-Z_]+)\b|\(typeof ([A-Z_]+)\)\[number\]/g, (whole, keysOf, itemsOf) => {
    const table = find(keysOf ?? itemsOf);
    if (!table) return whole;
    const words = keysOf
      ? bodyOf(table)?.members.map((member) => `"${/(\w+):/.exec(member.code)?.[1]}"`)
      : table.code.match(/"[^"]*"/g);
    return words?.join(" | ") ?? whole;
  });
}
