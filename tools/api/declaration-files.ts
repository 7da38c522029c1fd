// The files of types/, which a user's editor and tsc read in place of the source.
import { posix } from "node:path";
import { type EntryPoint, isGenerated, type Origin, type PublicModule, type Surface } from "./surface.ts";

const HEADER = "// Generated from engine/ by tools/api. Do not edit: run `./run api`.";

/** The generated Vulkan types are large and refer only to these, which hold no code. So they serve where they are. */
const TYPES_ONLY = ["vulkan/values.ts", "vulkan/objects.ts"];

/** The text of each file, by its path in the project. */
export function declarationFiles({ entryPoints, modules }: Surface): Map<string, string> {
  const files = new Map<string, string>();
  const add = (file: string, lines: string[]): void =>
    void files.set(`types/${file.replace(/\.ts$/, ".d.ts")}`, `${[HEADER, ...lines].join("\n")}\n`);
  for (const [file, module] of modules) if (!TYPES_ONLY.includes(file)) add(file, moduleLines(file, module));
  for (const entryPoint of entryPoints.values()) add(entryPoint.file, entryPointLines(entryPoint));
  return files;
}

function moduleLines(file: string, { imports, declarations }: PublicModule): string[] {
  const importLines = [...Map.groupBy(imports, ([, origin]) => specifierFor(file, origin))].flatMap(([from, names]) => {
    const whole = names.filter(([, { name }]) => name === "*").map(([local]) => `* as ${local}`);
    const single = names.flatMap(([local, { name }]) => (name === "*" ? [] : spell(name, local))).sort();
    return [...whole, ...(single.length > 0 ? [`{ ${single.join(", ")} }`] : [])].map(
      (what) => `import type ${what} from "${from}";`,
    );
  });
  const sorted = declarations.toSorted((a, b) => a.name.localeCompare(b.name, "en"));
  return [...importLines.sort(), ...sorted.map(({ doc, code }) => doc + code)];
}

function entryPointLines({ file, exports, stars }: EntryPoint): string[] {
  return [
    // For `Disposable` and `Float16Array`, whatever the user's `lib` is.
    '/// <reference lib="esnext" />',
    ...[...Map.groupBy(exports, ([, origin]) => specifierFor(file, origin))].map(([from, names]) => {
      const list = names.map(([local, { name, typeOnly }]) => `${typeOnly ? "type " : ""}${spell(name, local)}`);
      return `export { ${list.join(", ")} } from "${from}";`;
    }),
    ...stars.map((star) => `export ${star.typeOnly ? "type " : ""}* from "${specifierFor(file, star)}";`),
  ];
}

function spell(name: string, local: string): string {
  return name === local ? name : `${name} as ${local}`;
}

function specifierFor(from: string, { file, external }: Pick<Origin, "file"> & Partial<Origin>): string {
  if (external) return file;
  const folder = isGenerated(file) || TYPES_ONLY.includes(file) ? "/engine" : "/types";
  const path = posix.relative(posix.dirname(`/types/${from}`), `${folder}/${file}`).replace(/(\.d)?\.ts$/, ".js");
  return path.startsWith(".") ? path : `./${path}`;
}
