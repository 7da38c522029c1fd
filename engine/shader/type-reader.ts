import { BunsenError } from "../base/errors.ts";
import { byteSize, type DataType, type NumericType, type ScalarKind, type StructType } from "./data-type.ts";
import { Decoration, malformed, Op, type SpirvModule } from "./spirv-module.ts";

const MAX_DEPTH = 64;
const MAX_VISITS = 200_000;

const ARITHMETIC: Record<number, ((a: number, b: number) => number) | undefined> = {
  [Op.IAdd]: (a, b) => a + b,
  [Op.ISub]: (a, b) => a - b,
  [Op.IMul]: Math.imul,
  [Op.UDiv]: (a, b) => a / b,
  [Op.SDiv]: (a, b) => (a | 0) / (b | 0),
  [Op.ShiftRightLogical]: (a, b) => a >>> b,
  [Op.ShiftRightArithmetic]: (a, b) => a >> b,
  [Op.ShiftLeftLogical]: (a, b) => a << b,
};

/** SPIR-V puts these on the struct member, however many arrays lie between it and the matrix. */
type MatrixLayout = Pick<NumericType, "matrixStride" | "rowMajor">;
const NO_LAYOUT: MatrixLayout = { matrixStride: 0, rowMajor: false };

/** Resolves type and constant ids, within limits that stop at ids which refer to themselves. */
export class TypeReader {
  #visits = 0;

  constructor(readonly module: SpirvModule) {}

  type(id: number, layout: MatrixLayout = NO_LAYOUT, depth = 0): DataType {
    this.#visit(depth);
    const type = this.module.definition(id);
    switch (type.op) {
      case Op.TypeBool:
        return scalarType("bool", 32);
      case Op.TypeInt:
        return scalarType(type.word(2) ? "int" : "uint", type.word(1));
      case Op.TypeFloat:
        return scalarType("float", type.word(1));
      case Op.TypePointer: // A buffer reference: a device address.
        return scalarType("uint", 64);
      case Op.TypeVector:
        return { ...this.numeric(type.word(1), depth + 1), rows: dimension(type.word(2)) };
      case Op.TypeMatrix:
        return { ...this.numeric(type.word(1), depth + 1), columns: dimension(type.word(2)), ...layout };
      case Op.TypeArray:
      case Op.TypeRuntimeArray:
        return {
          kind: "array",
          element: this.type(type.word(1), layout, depth + 1),
          length: type.op === Op.TypeArray ? this.integer(type.word(2)) : 0,
          stride: this.module.decoration(Decoration.ArrayStride, id) ?? 0,
        };
      default:
        return this.struct(id, depth);
    }
  }

  numeric(id: number, depth = 0): NumericType {
    const type = this.type(id, NO_LAYOUT, depth);
    if (type.kind !== "numeric") throw malformed(`type ${id} should be numeric`);
    return type;
  }

  struct(id: number, depth = 0): StructType {
    const { module } = this;
    const { op, operands } = module.definition(id);
    if (op !== Op.TypeStruct) throw malformed(`id ${id} is not the type that its use needs`);
    const members = Array.from(operands.subarray(1), (typeId, member) => {
      const matrixStride = module.decoration(Decoration.MatrixStride, id, member) ?? 0;
      const rowMajor = module.has(Decoration.RowMajor, id, member);
      return {
        name: module.name(id, member),
        offset: module.decoration(Decoration.Offset, id, member) ?? 0,
        type: this.type(typeId, { matrixStride, rowMajor }, depth + 1),
      };
    });
    const size = members.reduce((end, { offset, type }) => Math.max(end, offset + byteSize(type)), 0);
    return { kind: "struct", name: module.name(id), members, size };
  }

  /** The value of an integer constant. A specialization constant has its default. */
  integer(id: number, depth = 0): number {
    this.#visit(depth);
    const constant = this.module.definition(id);
    if (constant.op === Op.Constant || constant.op === Op.SpecConstant) return constant.word(2);
    if (constant.op !== Op.SpecConstantOp) throw malformed(`id ${id} should be an integer constant`);
    const operation = ARITHMETIC[constant.word(2)];
    if (!operation) {
      throw new BunsenError("An array size that depends on a specialization constant may use only + - * / << and >>.");
    }
    return operation(this.integer(constant.word(3), depth + 1), this.integer(constant.word(4), depth + 1)) >>> 0;
  }

  /** Looks through arrays. `count` is the product of their lengths: 1 if there is none, 0 if one is runtime sized. */
  innermost(id: number, depth = 0): { id: number; count: number } {
    this.#visit(depth);
    const type = this.module.definition(id);
    if (type.op !== Op.TypeArray && type.op !== Op.TypeRuntimeArray) return { id, count: 1 };
    const inner = this.innermost(type.word(1), depth + 1);
    return { id: inner.id, count: type.op === Op.TypeArray ? inner.count * this.integer(type.word(2)) : 0 };
  }

  #visit(depth: number): void {
    if (depth > MAX_DEPTH || ++this.#visits > MAX_VISITS) throw malformed("its types are circular or nest too deeply");
  }
}

function scalarType(scalar: ScalarKind, bits: number): NumericType {
  if (![8, 16, 32, 64].includes(bits)) throw malformed(`a number has ${bits} bits`);
  return { kind: "numeric", scalar, bits, rows: 1, columns: 1, ...NO_LAYOUT };
}

function dimension(count: number): number {
  if (count < 2 || count > 4) throw malformed(`a vector or matrix has ${count} parts`);
  return count;
}
