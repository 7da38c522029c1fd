import { BunsenError } from "../base/errors.ts";

/** The opcodes that reflection and specialization read, named as in the SPIR-V specification. */
export const Op = {
  Name: 5,
  MemberName: 6,
  EntryPoint: 15,
  ExecutionMode: 16,
  Capability: 17,
  TypeVoid: 19,
  TypeBool: 20,
  TypeInt: 21,
  TypeFloat: 22,
  TypeVector: 23,
  TypeMatrix: 24,
  TypeImage: 25,
  TypeSampler: 26,
  TypeSampledImage: 27,
  TypeArray: 28,
  TypeRuntimeArray: 29,
  TypeStruct: 30,
  TypePointer: 32,
  ConstantTrue: 41,
  ConstantFalse: 42,
  Constant: 43,
  ConstantComposite: 44,
  SpecConstantTrue: 48,
  SpecConstantFalse: 49,
  SpecConstant: 50,
  SpecConstantComposite: 51,
  SpecConstantOp: 52,
  Function: 54,
  FunctionEnd: 56,
  FunctionCall: 57,
  Variable: 59,
  ImageTexelPointer: 60,
  Load: 61,
  Store: 62,
  CopyMemory: 63,
  AccessChain: 65,
  InBoundsAccessChain: 66,
  ArrayLength: 68,
  Decorate: 71,
  MemberDecorate: 72,
  CopyObject: 83,
  SNegate: 126,
  IAdd: 128,
  ISub: 130,
  IMul: 132,
  UDiv: 134,
  SDiv: 135,
  LogicalEqual: 164,
  LogicalNotEqual: 165,
  LogicalOr: 166,
  LogicalAnd: 167,
  LogicalNot: 168,
  Select: 169,
  IEqual: 170,
  INotEqual: 171,
  UGreaterThan: 172,
  SGreaterThan: 173,
  UGreaterThanEqual: 174,
  SGreaterThanEqual: 175,
  ULessThan: 176,
  SLessThan: 177,
  ULessThanEqual: 178,
  SLessThanEqual: 179,
  ShiftRightLogical: 194,
  ShiftRightArithmetic: 195,
  ShiftLeftLogical: 196,
  BitwiseOr: 197,
  BitwiseXor: 198,
  BitwiseAnd: 199,
  Not: 200,
  Phi: 245,
  SelectionMerge: 247,
  Label: 248,
  Branch: 249,
  BranchConditional: 250,
  ExecutionModeId: 331,
  TypeAccelerationStructure: 5341,
} as const;

/** The decorations that reflection reads. */
export const Decoration = {
  SpecId: 1,
  Block: 2,
  BufferBlock: 3,
  RowMajor: 4,
  ArrayStride: 6,
  MatrixStride: 7,
  BuiltIn: 11,
  NonWritable: 24,
  Location: 30,
  Binding: 33,
  DescriptorSet: 34,
  Offset: 35,
} as const;

const MAGIC = 0x07230203;
export const HEADER_WORDS = 5;

/** Only these operands are counted as uses: others may be literals that happen to equal an id. */
const POINTER_OPERANDS = new Map<number, { from: number; to: number }>([
  [Op.Store, { from: 0, to: 2 }],
  [Op.CopyMemory, { from: 0, to: 2 }],
  [Op.Load, { from: 2, to: 3 }],
  [Op.AccessChain, { from: 2, to: 3 }],
  [Op.InBoundsAccessChain, { from: 2, to: 3 }],
  [Op.ArrayLength, { from: 2, to: 3 }],
  [Op.ImageTexelPointer, { from: 2, to: 3 }],
  [Op.CopyObject, { from: 2, to: 3 }],
  [Op.FunctionCall, { from: 3, to: Infinity }],
]);

/** The error for a module that breaks the specification. */
export function malformed(reason: string): BunsenError {
  return new BunsenError(`Malformed SPIR-V: ${reason}.`);
}

/** One instruction. Reading past its end is an error, so no caller has to check lengths. */
export class Instruction {
  constructor(
    readonly op: number,
    readonly operands: Uint32Array,
  ) {}

  word(index: number): number {
    if (index >= this.operands.length) throw malformed(`an instruction with opcode ${this.op} is too short`);
    return this.operands[index];
  }

  text(index: number): string {
    const bytes = Buffer.from(this.operands.slice(index).buffer);
    const end = bytes.indexOf(0);
    if (end < 0) throw malformed("a string has no end");
    return bytes.toString("utf8", 0, end);
  }
}

/** A SPIR-V module, indexed by id. */
export class SpirvModule {
  /** The ids that code in some function takes as a pointer. */
  readonly referenced = new Set<number>();
  /** The types, constants and variables declared outside functions. */
  readonly definitions = new Map<number, Instruction>();
  readonly #declarations = new Map<number, Instruction[]>();
  /** Most names are of local variables, and are never decoded. */
  readonly #names = new Map<string, Instruction>();
  readonly #decorations = new Map<string, number>();

  constructor(code: Uint32Array) {
    if (code.length < HEADER_WORDS || code[0] !== MAGIC) throw malformed("it does not start with a SPIR-V header");
    let inFunctions = false;
    let lastOp = 0;
    for (let at = HEADER_WORDS; at < code.length; ) {
      const end = at + (code[at] >>> 16);
      if (end === at || end > code.length) throw malformed(`the instruction at word ${at} has a wrong length`);
      const op = code[at] & 0xffff;
      inFunctions ||= op === Op.Function;
      if (inFunctions) this.#noteReferences(op, code, at + 1, end);
      else this.#declare(new Instruction(op, code.subarray(at + 1, end)));
      lastOp = op;
      at = end;
    }
    if (lastOp !== Op.FunctionEnd) throw malformed("it is cut short");
  }

  /** The declarations with one opcode, in order. */
  all(op: number): Instruction[] {
    return this.#declarations.get(op) ?? [];
  }

  definition(id: number): Instruction {
    const definition = this.definitions.get(id);
    if (!definition) throw malformed(`id ${id} is not defined`);
    return definition;
  }

  /** The name of an id or of one of its members; empty if it has none. */
  name(id: number, member?: number): string {
    return this.#names.get(`${id}.${member}`)?.text(member === undefined ? 1 : 2) ?? "";
  }

  /** The value of a decoration: 0 for one that takes none, and undefined if it is absent. */
  decoration(decoration: number, id: number, member?: number): number | undefined {
    return this.#decorations.get(`${id}.${member}.${decoration}`);
  }

  has(decoration: number, id: number, member?: number): boolean {
    return this.decoration(decoration, id, member) !== undefined;
  }

  #declare(instruction: Instruction): void {
    const { op, operands } = instruction;
    this.#declarations.getOrInsert(op, []).push(instruction);
    const member = op === Op.MemberName || op === Op.MemberDecorate ? instruction.word(1) : undefined;
    const payload = member === undefined ? 1 : 2;
    if (op === Op.Name || op === Op.MemberName) {
      this.#names.set(`${instruction.word(0)}.${member}`, instruction);
    } else if (op === Op.Decorate || op === Op.MemberDecorate) {
      const key = `${instruction.word(0)}.${member}.${instruction.word(payload)}`;
      this.#decorations.set(key, operands.at(payload + 1) ?? 0);
    } else if ((op >= Op.TypeVoid && op <= Op.TypePointer) || op === Op.TypeAccelerationStructure) {
      this.definitions.set(instruction.word(0), instruction);
    } else if ((op >= Op.ConstantTrue && op <= Op.SpecConstantOp) || op === Op.Variable) {
      this.definitions.set(instruction.word(1), instruction);
    }
  }

  #noteReferences(op: number, code: Uint32Array, start: number, end: number): void {
    const range = POINTER_OPERANDS.get(op);
    if (!range) return;
    for (let at = start + range.from; at < Math.min(start + range.to, end); at++) this.referenced.add(code[at]);
  }
}
