import { Decoration, HEADER_WORDS, Op } from "./spirv-module.ts";

type Operation = (a: number, b: number, c: number) => number | boolean;

/** By opcode. Operands are unsigned words, and a bool is 0 or 1. Any other operation is left to the driver. */
const OPERATIONS: Readonly<Record<number, Operation>> = {
  [Op.SNegate]: (a) => -a,
  [Op.IAdd]: (a, b) => a + b,
  [Op.ISub]: (a, b) => a - b,
  [Op.IMul]: (a, b) => Math.imul(a, b),
  [Op.LogicalEqual]: (a, b) => a === b,
  [Op.LogicalNotEqual]: (a, b) => a !== b,
  [Op.LogicalOr]: (a, b) => a | b,
  [Op.LogicalAnd]: (a, b) => a & b,
  [Op.LogicalNot]: (a) => !a,
  [Op.Select]: (a, b, c) => (a ? b : c),
  [Op.IEqual]: (a, b) => a === b,
  [Op.INotEqual]: (a, b) => a !== b,
  [Op.UGreaterThan]: (a, b) => a > b,
  [Op.SGreaterThan]: (a, b) => (a | 0) > (b | 0),
  [Op.UGreaterThanEqual]: (a, b) => a >= b,
  [Op.SGreaterThanEqual]: (a, b) => (a | 0) >= (b | 0),
  [Op.ULessThan]: (a, b) => a < b,
  [Op.SLessThan]: (a, b) => (a | 0) < (b | 0),
  [Op.ULessThanEqual]: (a, b) => a <= b,
  [Op.SLessThanEqual]: (a, b) => (a | 0) <= (b | 0),
  [Op.ShiftRightLogical]: (a, b) => a >>> b,
  [Op.ShiftRightArithmetic]: (a, b) => a >> b,
  [Op.ShiftLeftLogical]: (a, b) => a << b,
  [Op.BitwiseOr]: (a, b) => a | b,
  [Op.BitwiseXor]: (a, b) => a ^ b,
  [Op.BitwiseAnd]: (a, b) => a & b,
  [Op.Not]: (a) => ~a,
};

/**
 * A copy of a module in which specialization constants, and what is worked out from them, are plain constants.
 * `values` is by constant id; the others keep their defaults.
 *
 * Vulkan can do this itself, but SwiftShader then keeps every branch that the constants rule out: it takes several
 * times as long to build the shader, and tests those branches for each pixel.
 */
export function specialize(code: Uint32Array, values: ReadonlyMap<number, number>): Uint32Array {
  const constants = new Constants(values);
  // No instruction grows.
  const result = new Uint32Array(code.length);
  result.set(code.subarray(0, HEADER_WORDS));
  let length = HEADER_WORDS;
  let at = HEADER_WORDS;
  for (; at < code.length && (code[at] & 0xffff) !== Op.Function; at += code[at] >>> 16) {
    const words = constants.rewrite(code.subarray(at, at + (code[at] >>> 16)));
    result.set(words, length);
    length += words.length;
  }
  result.set(code.subarray(at), length);
  return result.subarray(0, length + code.length - at);
}

/** Follows a module's declarations in order. */
class Constants {
  /** By result id. */
  readonly #given = new Map<number, number>();
  /** The types whose values take one word or none. */
  readonly #scalarTypes = new Map<number, "bool" | "integer" | "float">();
  readonly #known = new Map<number, number>();
  readonly #leftToDriver = new Set<number>();

  constructor(private readonly values: ReadonlyMap<number, number>) {}

  /** What takes the place of an instruction. */
  rewrite(words: Uint32Array): ArrayLike<number> {
    const op = words[0] & 0xffff;
    switch (op) {
      case Op.Decorate: {
        if (words[2] !== Decoration.SpecId) return words;
        const value = this.values.get(words[3]);
        if (value !== undefined) this.#given.set(words[1], value);
        return [];
      }
      case Op.TypeBool:
        this.#scalarTypes.set(words[1], "bool");
        return words;
      case Op.TypeInt:
      case Op.TypeFloat:
        if (words[2] === 32) this.#scalarTypes.set(words[1], op === Op.TypeInt ? "integer" : "float");
        return words;
      case Op.ConstantTrue:
      case Op.SpecConstantTrue:
        return this.#scalar(words, this.#givenWord(words) ?? 1);
      case Op.ConstantFalse:
      case Op.SpecConstantFalse:
        return this.#scalar(words, this.#givenWord(words) ?? 0);
      case Op.Constant:
      case Op.SpecConstant:
        if (!this.#scalarTypes.has(words[1])) return instruction(Op.Constant, ...words.subarray(1));
        return this.#scalar(words, this.#givenWord(words) ?? words[3]);
      case Op.SpecConstantComposite:
        if (words.subarray(3).some((id) => this.#leftToDriver.has(id))) return this.#leave(words);
        return instruction(Op.ConstantComposite, ...words.subarray(1));
      case Op.SpecConstantOp:
        return this.#evaluate(words);
      default:
        return words;
    }
  }

  #evaluate(words: Uint32Array): ArrayLike<number> {
    const operation = OPERATIONS[words[3]];
    const operands = [...words.subarray(4)].map((id) => this.#known.get(id));
    if (!operation || !this.#scalarTypes.has(words[1]) || operands.includes(undefined)) return this.#leave(words);
    return this.#scalar(words, Number(operation(...(operands as [number, number, number]))) >>> 0);
  }

  #givenWord([, type, id]: Uint32Array): number | undefined {
    const value = this.#given.get(id);
    if (value === undefined) return undefined;
    if (this.#scalarTypes.get(type) === "bool") return value ? 1 : 0;
    return this.#scalarTypes.get(type) === "float" ? new Uint32Array(Float32Array.of(value).buffer)[0] : value >>> 0;
  }

  #scalar([, type, id]: Uint32Array, word: number): number[] {
    this.#known.set(id, word);
    if (this.#scalarTypes.get(type) !== "bool") return instruction(Op.Constant, type, id, word);
    return instruction(word ? Op.ConstantTrue : Op.ConstantFalse, type, id);
  }

  #leave(words: Uint32Array): Uint32Array {
    this.#leftToDriver.add(words[2]);
    return words;
  }
}

function instruction(op: number, ...operands: number[]): number[] {
  return [((operands.length + 1) << 16) | op, ...operands];
}
