/** What one component holds. Inside a buffer, SPIR-V stores a GLSL `bool` as a `uint`. */
export type ScalarKind = "float" | "int" | "uint" | "bool";

/** A scalar (1 × 1), a vector (one column) or a matrix. `matrixStride` is 0 unless it is a matrix in a buffer. */
export interface NumericType {
  kind: "numeric";
  scalar: ScalarKind;
  bits: number;
  rows: number;
  columns: number;
  matrixStride: number;
  rowMajor: boolean;
}

/** An array. A `length` of 0 means that it is sized at run time. */
export interface ArrayType {
  kind: "array";
  element: DataType;
  length: number;
  stride: number;
}

/** A struct or a block. `size` runs to the end of the last member, a runtime array counting as 0. */
export interface StructType {
  kind: "struct";
  name: string;
  members: { name: string; offset: number; type: DataType }[];
  size: number;
}

/** The type of a value in a shader. Offsets, strides and sizes are in bytes. */
export type DataType = NumericType | ArrayType | StructType;

/** The bytes that a value takes in a buffer. */
export function byteSize(type: DataType): number {
  if (type.kind === "struct") return type.size;
  if (type.kind === "array") return type.length * type.stride;
  if (type.columns === 1) return (type.rows * type.bits) / 8;
  return type.matrixStride * (type.rowMajor ? type.rows : type.columns);
}

/** How many consecutive locations an input or output takes. A location holds 128 bits. */
export function locationCount(type: DataType): number {
  if (type.kind === "struct") return type.members.reduce((sum, member) => sum + locationCount(member.type), 0);
  if (type.kind === "array") return type.length * locationCount(type.element);
  return type.columns * Math.ceil((type.rows * type.bits) / 128);
}

/** The type as GLSL spells it, such as `uvec2`, `mat4x3` or `Light[8]`. */
export function glslName(type: DataType): string {
  if (type.kind === "struct") return type.name;
  if (type.kind === "array") return glslName(type.element).replace(/\[|$/, `[${type.length || ""}]$&`);
  const { scalar, bits, rows, columns } = type;
  const shape = columns === 1 ? `vec${rows}` : columns === rows ? `mat${rows}` : `mat${columns}x${rows}`;
  if (scalar === "float" && bits === 64) return rows === 1 ? "double" : `d${shape}`;
  if (bits !== 32) return rows === 1 ? `${scalar}${bits}_t` : `${scalar[0]}${bits}${shape}`;
  return rows === 1 ? scalar : scalar === "float" ? shape : `${scalar[0]}${shape}`;
}
