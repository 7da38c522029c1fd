import { XMLParser, XMLValidator } from "fast-xml-parser";

/** An element with its text and child elements in document order, which C declarations depend on. */
export interface Element {
  tag: string;
  attributes: Record<string, string | undefined>;
  content: (Element | string)[];
}

type ParsedNode = Record<string, unknown>;

export function parseXml(text: string): Element {
  const validity = XMLValidator.validate(text);
  if (validity !== true)
    throw new Error(`it is not well-formed XML, and may be cut short (line ${validity.err.line}: ${validity.err.msg})`);
  const parser = new XMLParser({
    preserveOrder: true,
    ignoreAttributes: false,
    attributeNamePrefix: "",
    parseTagValue: false,
    trimValues: false,
  });
  return { tag: "", attributes: {}, content: parser.parse(text).map(convert) };
}

function convert(node: ParsedNode): Element | string {
  if ("#text" in node) return String(node["#text"]);
  const tag = Object.keys(node).find((key) => key !== ":@") ?? "";
  const attributes = (node[":@"] ?? {}) as Element["attributes"];
  return { tag, attributes, content: (node[tag] as ParsedNode[]).map(convert) };
}

/** The elements at a path of tags below `parent`. */
export function select(parent: Element, ...path: string[]): Element[] {
  if (path.length === 0) return [parent];
  return parent.content.flatMap((child) =>
    typeof child !== "string" && child.tag === path[0] ? select(child, ...path.slice(1)) : [],
  );
}

/** All text inside the elements at `path`, without comments. */
export function textOf(parent: Element, ...path: string[]): string {
  return select(parent, ...path)
    .flatMap((element) => element.content)
    .map((child) => (typeof child === "string" ? child : child.tag === "comment" ? "" : textOf(child)))
    .join("");
}
