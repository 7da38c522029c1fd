import { BunsenError } from "../base/errors.ts";
import { type ArrayType, byteSize, type DataType, glslName, type NumericType, type StructType } from "./data-type.ts";

/** The value of a block's member. Vectors and matrices are packed tightly, by column, as gl-matrix has them. */
export type UniformValue =
  number | boolean | ArrayLike<number> | readonly UniformValue[] | { readonly [name: string]: UniformValue };

/** Writes the members of a block, by name, at a byte offset in a view. */
export type BlockWriter = (view: DataView, offset: number, values: Readonly<Record<string, UniformValue>>) => void;

type Writer = (view: DataView, offset: number, value: unknown) => void;
type Store = (view: DataView, offset: number, value: number) => void;
/** Called only for an error message, so that writing builds no strings. */
type Path = () => string;

/**
 * Makes a function that lays values out as the shader declares them. It allocates nothing and never reads the view,
 * which may be write-combined memory. Extra keys are ignored, and the rest of a short array is filled with zeros.
 */
export function compileBlockWriter(block: StructType): BlockWriter {
  const path: Path = () => block.name;
  const write = structWriter(block, path);
  return (view, offset, values) => {
    checkRoom(view, offset, block.size, path);
    write(view, offset, values);
  };
}

function writerFor(type: DataType, path: Path): Writer {
  if (type.kind === "struct") return structWriter(type, path);
  return type.kind === "array" ? arrayWriter(type, path) : numericWriter(type, path);
}

function structWriter(type: StructType, path: Path): Writer {
  const { members } = type;
  const writers = members.map((member) => writerFor(member.type, () => `${path()}.${member.name}`));
  return (view, offset, value) => {
    if (typeof value !== "object" || value === null || Array.isArray(value) || ArrayBuffer.isView(value)) {
      throw mismatch(path, type, "an object", value);
    }
    for (let index = 0; index < members.length; index++) {
      const member = members[index];
      writers[index](view, offset + member.offset, (value as Record<string, unknown>)[member.name]);
    }
  };
}

function arrayWriter(type: ArrayType, path: Path): Writer {
  const { element, length, stride } = type;
  let index = 0;
  const elementPath: Path = () => `${path()}[${index}]`;
  const writeElement = writerFor(element, elementPath);
  const writeFlat = element.kind === "numeric" ? componentWriter(element, elementPath) : undefined;
  const components = element.kind === "numeric" ? element.rows * element.columns : 1;
  const wanted = `${length ? `up to ${length}` : "a list of"} elements${components > 1 ? ` of ${components} numbers` : ""}`;

  return (view, offset, value) => {
    if (!isList(value)) throw mismatch(path, type, wanted, value);
    const flat = writeFlat !== undefined && typeof value[0] !== "object";
    const count = flat ? value.length / components : value.length;
    if (!Number.isInteger(count) || (length > 0 && count > length)) throw mismatch(path, type, wanted, value);
    if (length === 0 && count > 0) checkRoom(view, offset, (count - 1) * stride + byteSize(element), path);
    for (index = 0; index < count; index++) {
      if (flat) writeFlat(view, offset + index * stride, value, index * components);
      else writeElement(view, offset + index * stride, value[index]);
    }
    fillWithZeros(view, offset + count * stride, offset + length * stride);
  };
}

function numericWriter(type: NumericType, path: Path): Writer {
  const components = type.rows * type.columns;
  const writeScalar = scalarWriter(type, path);
  const writeComponents = componentWriter(type, path);
  return (view, offset, value) => {
    if (isList(value) && value.length === components) writeComponents(view, offset, value, 0);
    else if (components === 1) writeScalar(view, offset, value);
    else throw mismatch(path, type, `${components} numbers`, value);
  };
}

/** Spreads the packed components that begin at `first` over the padded layout. */
function componentWriter(
  type: NumericType,
  path: Path,
): (view: DataView, offset: number, source: ArrayLike<unknown>, first: number) => void {
  const { rows, columns, rowMajor, matrixStride, bits } = type;
  const [rowStep, columnStep] = rowMajor ? [matrixStride, bits / 8] : [bits / 8, matrixStride];
  const writeScalar = scalarWriter(type, path);
  const plainFloats = type.scalar === "float" && bits === 32;
  return (view, offset, source, first) => {
    for (let column = 0; column < columns; column++) {
      for (let row = 0; row < rows; row++) {
        const at = offset + column * columnStep + row * rowStep;
        const value = source[first + column * rows + row];
        if (plainFloats && typeof value === "number") view.setFloat32(at, value, true);
        else writeScalar(view, at, value);
      }
    }
  };
}

const FLOAT_STORES: Record<number, Store> = {
  16: (view, offset, value) => view.setFloat16(offset, value, true),
  32: (view, offset, value) => view.setFloat32(offset, value, true),
  64: (view, offset, value) => view.setFloat64(offset, value, true),
};

/** Signed and unsigned integers have the same bits. */
const INTEGER_STORES: Record<number, Store> = {
  8: (view, offset, value) => view.setUint8(offset, value),
  16: (view, offset, value) => view.setUint16(offset, value, true),
  32: (view, offset, value) => view.setUint32(offset, value, true),
  64: (view, offset, value) => {
    view.setUint32(offset, value, true);
    view.setUint32(offset + 4, Math.floor(value / 2 ** 32), true);
  },
};

function scalarWriter(type: NumericType, path: Path): Writer {
  if (type.scalar === "float") {
    const store = FLOAT_STORES[type.bits];
    return (view, offset, value) => {
      if (typeof value !== "number") throw mismatch(path, type, "a number", value);
      store(view, offset, value);
    };
  }
  const store = INTEGER_STORES[type.bits];
  return (view, offset, value) => {
    // Reflection cannot tell a bool in a buffer from a uint.
    if (typeof value !== "boolean" && !Number.isInteger(value)) throw mismatch(path, type, "a whole number", value);
    store(view, offset, Number(value));
  };
}

/** From here on, one native fill is quicker than a loop. */
const LONG_FILL_BYTES = 64;
const byteViews = new WeakMap<DataView, Uint8Array>();
const bytesOf = (view: DataView): Uint8Array => new Uint8Array(view.buffer, view.byteOffset, view.byteLength);

function fillWithZeros(view: DataView, start: number, end: number): void {
  if (end - start >= LONG_FILL_BYTES) return void byteViews.getOrInsertComputed(view, bytesOf).fill(0, start, end);
  let at = start;
  for (; at + 4 <= end; at += 4) view.setUint32(at, 0);
  for (; at < end; at++) view.setUint8(at, 0);
}

function isList(value: unknown): value is ArrayLike<unknown> {
  return typeof value === "object" && typeof (value as ArrayLike<unknown> | null)?.length === "number";
}

function checkRoom(view: DataView, offset: number, size: number, path: Path): void {
  if (offset >= 0 && offset + size <= view.byteLength) return;
  throw new BunsenError(`${path()} needs ${size} bytes at offset ${offset}, but the buffer has ${view.byteLength}.`);
}

function mismatch(path: Path, type: DataType, wanted: string, value: unknown): BunsenError {
  const member = `${path()} (${glslName(type)})`;
  if (value === undefined) return new BunsenError(`${member} has no value.`);
  const found = isList(value) ? `a list of ${value.length}` : Bun.inspect(value, { depth: 0, compact: true });
  return new BunsenError(`${member} needs ${wanted}, but got ${found}.`);
}
