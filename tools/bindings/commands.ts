import type { CommandDescription, Scalar } from "../../engine/vulkan/description.ts";
import { type Declaration, inputType, readDeclarations, resolveType, scalarType, toField } from "./fields.ts";
import { methodName } from "./names.ts";
import type { Registry } from "./registry.ts";
import { isRequired, type Struct } from "./structs.ts";
import { type Element, select, textOf } from "./xml.ts";

export interface Command extends CommandDescription {
  name: string;
  /** The dispatchable handle that it is a method of, or "Entry". */
  owner: string;
  /** Its method name, then those of its aliases. */
  methods: string[];
  parameters: Declaration[];
}

export function isDispatchable(element: Element | undefined): boolean {
  return element !== undefined && textOf(element, "type") === "VK_DEFINE_HANDLE";
}

export function readCommands(registry: Registry, structs: Map<string, Struct>): Command[] {
  const canonical = [...registry.commands].filter(([, element]) => !element.attributes.alias);
  const commands = canonical.map(([name, element]) => readCommand(name, element, registry, structs));
  const seen = new Set<string>();
  for (const { name, owner, methods } of commands) {
    for (const method of methods) {
      if (seen.has(`${owner}.${method}`)) throw new Error(`${name} would be a second ${owner}.${method}`);
      seen.add(`${owner}.${method}`);
    }
  }
  return commands;
}

function readCommand(name: string, element: Element, registry: Registry, structs: Map<string, Struct>): Command {
  const parameters = readDeclarations(name, select(element, "param"), registry);
  const isMethod = !parameters[0].form && isDispatchable(registry.types.get(`Vk${parameters[0].type}`));
  const owner = isMethod ? parameters.splice(0, 1)[0].type : "Entry";
  const enumerates = (field: Declaration): boolean =>
    parameters.some((other) => other.name === field.count && other.output);

  for (const parameter of parameters) {
    if (!parameter.form && structs.has(parameter.type)) throw new Error(`${name} takes a struct by value`);
    // The caller brings the memory when the driver will not say how much it needs.
    if (parameter.form === "bytes" && !enumerates(parameter)) delete parameter.output;
    if (parameter.name === "function") parameter.name = "kernel"; // a reserved word
    // Unlike a struct's member, a number that is missing from a call is a slip and not a default.
    if (isRequired(parameter, registry) || (!parameter.form && !parameter.optional)) parameter.required = true;
  }
  for (const parameter of parameters) {
    const counted = parameters.filter((other) => other.count === parameter.name);
    if (counted.some((array) => !array.output || parameter.output)) parameter.hidden = true;
    const strided = parameters.find((other) => other.element.attributes.stride === parameter.name);
    const stride = structs.get(strided?.type ?? "")?.size;
    if (stride) Object.assign(parameter, { hidden: true, value: stride });
  }

  const returned = textOf(element, "proto", "type");
  const plain = parameters.some(enumerates) ? ["VK_SUCCESS", "VK_INCOMPLETE"] : ["VK_SUCCESS"];
  const aliases = [...registry.commands].filter(([, other]) => other.attributes.alias === name).map(([alias]) => alias);
  return {
    name,
    owner,
    methods: [name, ...aliases].map((each) => methodName(each, owner)),
    parameters,
    returns:
      { void: "void" as const, VkResult: "Result" as const }[returned] ??
      ((resolveType(returned, registry)?.type ?? "pointer") as Scalar),
    codes: element.attributes.successcodes?.split(",").some((code) => !plain.includes(code)) || undefined,
    creates: /^vk(Create|Allocate|Register|AcquirePerformanceConfiguration)/.test(name) || undefined,
    aliases: aliases.length > 0 ? aliases : undefined,
    needs: registry.providers.get(name) ?? [],
  };
}

export function describeCommand({ name, owner, methods, parameters, ...rest }: Command): CommandDescription {
  return { parameters: parameters.map(toField), ...rest };
}

/** The method signatures of a command: one for its name and one for each alias. */
export function declareCommand(command: Command, structs: Map<string, Struct>): string[] {
  const visible = command.parameters.filter((parameter) => !parameter.hidden);
  const inputs = visible.filter((parameter) => !parameter.output);
  const outputs = visible.filter((parameter) => parameter.output);
  const mayOmit = (parameter: Declaration): boolean => parameter.element.attributes.optional?.split(",")[0] === "true";
  const list = inputs.map((parameter, index) => {
    const type = inputType(parameter);
    if (inputs.slice(index).every(mayOmit)) return `${parameter.name}?: ${type}`;
    return `${parameter.name}: ${type}${mayOmit(parameter) ? " | undefined" : ""}`;
  });

  // The last struct that the driver fills may be given a chain to fill as well.
  const extensible = outputs.findLast(({ type }) => structs.get(type)?.fields.some(({ form }) => form === "next"));
  if (extensible) list.push(`request?: Request<${extensible.type}, Next>`);
  const generic = extensible ? `<Next extends keyof Chain<${extensible.type}> = never>` : "";

  const types = outputs.map((output) => {
    if (output.form === "bytes") return "Uint8Array";
    const { type, elementType } = output;
    const filled = structs.has(type) || /Size|Address/.test(elementType) ? `Filled<${elementType}>` : elementType;
    const element = output === extensible ? `Response<${type}, Next>` : filled;
    return output.form === "array" ? `${element}[]` : element;
  });
  const named = `{ ${outputs.map(({ name }, index) => `${name}: ${types[index]}`).join("; ")} }`;
  const returns = returnType(command, types.length > 1 ? named : types[0]);
  const names = [command.name, ...(command.aliases ?? [])];
  return command.methods.map(
    (method, index) =>
      `  /** ${names[index]}: ${command.needs.join(", ")} */ ${method}${generic}(${list.join(", ")}): ${returns};`,
  );
}

function returnType({ returns, codes }: Command, outputs: string | undefined): string {
  if (codes) return outputs ? `Outcome<${outputs}>` : "Result";
  if (returns === "Result" || returns === "void") return outputs ?? "void";
  return returns === "size" || returns === "pointer" ? `Filled<${scalarType(returns)}>` : scalarType(returns);
}
