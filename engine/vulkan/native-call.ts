import { CFunction, type FFITypeOrString, type Pointer } from "bun:ffi";
import type { Arena } from "./arena.ts";
import { type CommandDescription, type Field, isScalar } from "./description.ts";
import { VulkanError } from "./errors.ts";
import { expectHandle, type Handle } from "./handle.ts";
import { encodeArgument } from "./packed.ts";
import { encoderFor, lengthOf } from "./pointer-codecs.ts";
import { expectAddress, expectNumber, expectWide } from "./scalar-codecs.ts";
import { elementCodec } from "./struct-codec.ts";

/** A command as a method of the handle that it dispatches on. */
export type Command = (this: Handle, ...parameters: unknown[]) => unknown;

const PLAIN_NUMBERS = ["i8", "u8", "i16", "u16", "i32", "u32", "f32", "f64"];

/** The parameters that a caller passes, in order. */
export function inputsOf({ parameters }: CommandDescription): Field[] {
  return parameters.filter(({ hidden, output }) => !hidden && !output);
}

/**
 * Binds a function pointer. The result takes the command's inputs, then an address for each of its outputs.
 *
 * Its body is compiled from the description, because commands are recorded in the hottest loop of a renderer: with
 * one straight function per command the JIT inlines it down to the native call, and nothing is allocated.
 */
export function bindNativeCall(
  name: string,
  description: CommandDescription,
  address: number,
  takesHandle: boolean,
  arena: Arena,
): Command {
  const { parameters, returns, codes } = description;
  const native = CFunction({
    ptr: address as Pointer,
    args: [...(takesHandle ? (["ptr"] as const) : []), ...parameters.map(ffiType)],
    returns: returns === "Result" ? "i32" : returns === "void" ? "void" : ffiType({ name, type: returns }),
  });
  const converters = parameters.map((field) => converterFor(field, `${name}: ${field.name}`, arena));
  const variable = (field: Field): string => `$${field.name}`;
  const argument = (field: Field, index: number): string => {
    if (field.output) return variable(field);
    if (field.hidden && field.value) return String(field.value);
    if (field.hidden) {
      const arrays = parameters.filter(({ count, output }) => count === field.name && !output);
      return arrays.reduce((count, array) => `count${parameters.indexOf(array)}(${count}, ${variable(array)})`, "-1");
    }
    const value = variable(field);
    if (field.form || !PLAIN_NUMBERS.includes(field.type)) return `convert${index}(${value})`;
    // Written out, because converters share their code and the JIT then sees every type at once.
    return `typeof ${value} === "number" ? ${value}${field.type === "u32" ? " >>> 0" : ""} : convert${index}(${value})`;
  };
  const outputs = parameters.filter(({ output }) => output);
  const result = { bool: "result !== 0", size: "Number(result)", pointer: "result ?? 0", void: "undefined" };
  const returned = returns === "Result" && !codes && outputs.length === 0 ? "undefined" : result[returns as "void"];
  const body = `
    const result = native(${[...(takesHandle ? ["this.argument"] : []), ...parameters.map(argument)]});
    ${returns === "Result" ? "if (result < 0) throw new VulkanError(name, result);" : ""}
    return ${returned ?? "result"};`;
  const usesArena = parameters.some(({ form, type, output }) => (form || type === "pointer") && !output);

  const scope: Record<string, unknown> = { name, native, arena, VulkanError };
  parameters.forEach((field, index) => {
    scope[`convert${index}`] = converters[index];
    if (field.count) scope[`count${index}`] = counterFor(field, `${name}: ${field.name}`);
  });
  const source = `
    return function ${name}(${[...inputsOf(description), ...outputs].map(variable)}) {
      if (this.destroyed) this.assertAlive(name);
      ${usesArena ? `const top = arena.top; try { ${body} } finally { arena.release(top); }` : body}
    };`;
  return new Function(...Object.keys(scope), source)(...Object.values(scope));
}

function ffiType({ type, form }: Field): FFITypeOrString {
  if (form || type === "pointer") return "ptr";
  if (!isScalar(type) || type === "size") return "u64";
  return type === "bool" ? "u32" : type;
}

/** Checks a caller's value and turns it into the FFI's. */
function converterFor(field: Field, label: string, arena: Arena): (value: unknown) => unknown {
  const { type, form, length, required, count } = field;
  if (!form && type === "pointer") return (value) => expectAddress(value, label, arena);
  if (!form && isScalar(type)) {
    const absent = required ? undefined : 0;
    if (type === "bool") return (value) => (value ? 1 : 0);
    if (PLAIN_NUMBERS.includes(type)) return (value) => expectNumber(value ?? absent, label);
    return (value) => expectWide(value ?? absent, label);
  }
  if (!form) return (value) => (value === undefined && !required ? 0 : expectHandle(value, type, label).argument);
  const encode = encoderFor(form, elementCodec(field));
  return (value) => {
    if (length && lengthOf(value, form, label) !== length) throw new RangeError(`${label} needs ${length} elements.`);
    if (value === undefined && required && !count) throw new TypeError(`${label} is required.`);
    return value === undefined ? null : encodeArgument(arena, encode, value, label);
  };
}

/** Folds one array into the count that it shares with others; -1 stands for "no array yet". */
function counterFor({ form, required }: Field, label: string): (count: number, array: unknown) => number {
  return (count, array) => {
    const length = lengthOf(array, form, label);
    if (count === -1 || count === length) return length;
    if (length === 0 && !required) return count;
    throw new RangeError(`${label} has ${length} elements, but the arrays before it have ${count}.`);
  };
}
