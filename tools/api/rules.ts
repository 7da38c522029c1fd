import { bodyOf, withoutComments } from "./statements.ts";
import type { Surface } from "./surface.ts";

/** The exports, and the members of public classes and interfaces, that have no doc comment. */
export function findUndocumented({ entryPoints, modules }: Surface): string[] {
  const exported = new Set(
    [...entryPoints.values()].flatMap(({ exports }) =>
      [...exports.values()].map(({ file, name }) => `${file} ${name}`),
    ),
  );
  const missing = new Set<string>();
  for (const [file, { declarations }] of modules) {
    for (const declaration of declarations) {
      const { name, kind } = declaration;
      const documented = declarations.some((each) => each.name === name && each.doc);
      if (!documented && exported.has(`${file} ${name}`)) missing.add(`engine/${file} ${name}`);
      const members = kind === "class" || kind === "interface" ? (bodyOf(declaration)?.members ?? []) : [];
      // A setter or an overload shares the comment of its namesake.
      for (const [member, namesakes] of Map.groupBy(members, ({ code }) => memberName(code)))
        if (member !== "#private" && !namesakes.some(({ doc }) => doc)) missing.add(`engine/${file} ${name}.${member}`);
    }
  }
  return [...missing].sort();
}

/** The declarations that mention `any`. */
export function findAny({ modules }: Surface): string[] {
  return [...modules].flatMap(([file, { declarations }]) =>
    declarations
      .filter(({ code }) => /\bany\b/.test(withoutComments(code).replace(/"[^"]*"/g, "")))
      .map(({ name }) => `engine/${file} ${name}`),
  );
}

function memberName(code: string): string {
  return /^(?:(?:static|abstract|readonly|get|set) )*([^(<:?;]*)/.exec(code)?.[1] ?? "";
}
