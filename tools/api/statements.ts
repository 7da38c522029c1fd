// Reads the declaration files that tsc writes. Their layout is fixed: a statement starts at the margin, and each of
// its members four spaces in.

/** A statement or a member, without the indentation of its own level. */
export interface Block {
  /** Its doc comment, with the line break after it, or "". */
  doc: string;
  code: string;
}

export interface Declaration extends Block {
  kind: "class" | "interface" | "type" | "const" | "function";
  name: string;
}

/** A name that a module imports, or exports from elsewhere. `name` is "*" for a whole module. */
export interface Link {
  specifier: string;
  name: string;
  typeOnly: boolean;
}

export interface Module {
  declarations: Declaration[];
  /** By local name. */
  links: Map<string, Link>;
  /** Its `export * from` statements. */
  stars: Link[];
}

const INDENT = "    ";

export function withoutComments(code: string): string {
  return code.replace(/\/\*\*.*?\*\//gs, "");
}

function splitBlocks(lines: readonly string[]): Block[] {
  const blocks: Block[] = [];
  let [doc, code] = ["", ""];
  for (const line of lines) {
    if (!code && /^(\/\*\*| \*)/.test(line)) doc += `${line}\n`;
    else if (line) code += code ? `\n${line}` : line;
    // A closing brace may also end one member of a union, with a comment and the next member to come.
    const isLast = line.endsWith(";") || (line === "}" && /^[a-z ]*\b(class|interface|enum) /.test(code));
    if (code && /^\S/.test(line) && isLast) {
      blocks.push({ doc, code });
      [doc, code] = ["", ""];
    }
  }
  if (code) throw new Error(`Cannot find the end of this declaration:\n${code}`);
  return blocks;
}

/** The parts of a declaration that has one pair of braces with members in it, or else undefined. */
export function bodyOf({ kind, code }: Declaration): { head: string; members: Block[]; tail: string } | undefined {
  const [head, ...lines] = code.split("\n");
  const tail = lines.pop();
  if (kind === "function" || !tail || !head.endsWith("{") || lines.some((line) => !line.startsWith(INDENT)))
    return undefined;
  return { head, members: splitBlocks(lines.map((line) => line.slice(INDENT.length))), tail };
}

export function joinBody(head: string, members: readonly Block[], tail: string): string {
  return [head, ...members.map(({ doc, code }) => (doc + code).replace(/^/gm, INDENT)), tail].join("\n");
}

export function parseModule(text: string): Module {
  const module: Module = { declarations: [], links: new Map(), stars: [] };
  const plain = text.replace(/import\("([^"]+)"\)\.(\w+)/g, (_, specifier: string, name: string) => {
    if (!module.links.has(name)) module.links.set(name, { specifier, name, typeOnly: true });
    return name;
  });
  for (const { doc, code } of splitBlocks(plain.replaceAll("<ArrayBufferLike>", "").split("\n"))) {
    const link = /^(?:import|export) (type )?(?:\{(.*)\}|\*(?: as (\w+))?) from "(.*)";$/.exec(code);
    const declared = /^(?:export )?(?:declare )?(?:abstract )?(class|interface|type|const|function) (\w+)/.exec(code);
    if (link) {
      const [, type, names, namespace, specifier] = link;
      const whole = { specifier, name: "*", typeOnly: Boolean(type) };
      if (namespace) module.links.set(namespace, whole);
      else if (names === undefined) module.stars.push(whole);
      for (const each of names?.split(",") ?? []) {
        const [, ownType, name, local = name] = /^(type )?(\w+)(?: as (\w+))?$/.exec(each.trim()) ?? [];
        if (name) module.links.set(local, { specifier, name, typeOnly: Boolean(type ?? ownType) });
      }
    } else if (declared)
      module.declarations.push({ doc, code, kind: declared[1] as Declaration["kind"], name: declared[2] });
    else if (!/^export (type )?\{( \w+,?)* ?\};$/.test(code))
      throw new Error(`tools/api cannot read this kind of statement yet:\n${code}`);
  }
  return module;
}
