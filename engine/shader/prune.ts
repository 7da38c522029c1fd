import { HEADER_WORDS, Op } from "./spirv-module.ts";

/** A place in the code where an instruction starts. */
type Place = number;

/**
 * Takes out the side of each `if` that a constant rules out, and the functions that are then never called. Drivers do
 * the same, but only after they have read all of it, which is most of their work on a shader with many options.
 *
 * It relies on how glslang lays code out when it does not optimize: each side of an `if` is one run of blocks, and no
 * value is carried out of one but by an `OpPhi` where the sides meet.
 */
export function prune(code: Uint32Array): Uint32Array {
  const pruner = new Pruner(code);
  // A side that held only a `return` grows by a word.
  const result = new Uint32Array(code.length + pruner.emptied.size);
  result.set(code.subarray(0, HEADER_WORDS));
  let length = HEADER_WORDS;
  for (let at = HEADER_WORDS; at < code.length; at = pruner.next(at)) {
    if (!pruner.keeps(at)) continue;
    for (let word = at, end = pruner.next(at); word < end; word++) result[length++] = code[word];
    const merge = pruner.emptied.get(at);
    if (merge === undefined) continue;
    result[length++] = (2 << 16) | Op.Branch;
    result[length++] = merge;
  }
  return result.subarray(0, length);
}

class Pruner {
  /** The labels of the sides that are never taken, each with the id of the block that it now leads straight to. */
  readonly emptied = new Map<Place, number>();
  /** By id: where each function and label is. */
  readonly #places = new Map<number, Place>();
  readonly #conditions = new Map<number, boolean>();
  readonly #types = new Set<number>();
  /** By place: 1 for an instruction that may run. */
  readonly #reached: Uint8Array;
  readonly #droppedIds = new Set<number>();
  #firstFunction = 0;

  constructor(private readonly code: Uint32Array) {
    this.#reached = new Uint8Array(code.length);
    for (const entryPoint of this.#index()) this.#follow(entryPoint);
    for (let at = this.#firstFunction; at < code.length; at = this.next(at)) {
      if (this.#reached[at]) continue;
      if (this.#op(at) === Op.Label) this.#droppedIds.add(code[at + 1]);
      // Any other result comes after its type.
      else if (code[at] >>> 16 > 2 && this.#types.has(code[at + 1])) this.#droppedIds.add(code[at + 2]);
    }
  }

  next(at: Place): Place {
    return at + (this.code[at] >>> 16);
  }

  keeps(at: Place): boolean {
    if (at >= this.#firstFunction) return this.#reached[at] === 1;
    const op = this.#op(at);
    return (op !== Op.Name && op !== Op.Decorate) || !this.#droppedIds.has(this.code[at + 1]);
  }

  #op(at: Place): number {
    return this.code[at] & 0xffff;
  }

  #placeOf(id: number): Place {
    return this.#places.get(id) as Place;
  }

  /** Returns the ids of the entry points. */
  #index(): number[] {
    const { code } = this;
    const entryPoints: number[] = [];
    for (let at = HEADER_WORDS; at < code.length; at = this.next(at)) {
      const op = this.#op(at);
      if (op === Op.Label) this.#places.set(code[at + 1], at);
      else if (op === Op.EntryPoint) entryPoints.push(code[at + 2]);
      else if (op >= Op.TypeVoid && op <= Op.TypePointer) this.#types.add(code[at + 1]);
      else if (op === Op.ConstantTrue || op === Op.ConstantFalse)
        this.#conditions.set(code[at + 2], op === Op.ConstantTrue);
      else if (op === Op.Function) {
        this.#places.set(code[at + 2], at);
        this.#firstFunction ||= at;
      }
    }
    return entryPoints;
  }

  #follow(functionId: number): void {
    const { code } = this;
    /** From the label of an emptied side to the first block after it. */
    const skips = new Map<Place, Place>();
    for (let at = this.#placeOf(functionId); !this.#reached[at]; at = skips.get(at) ?? this.next(at)) {
      this.#reached[at] = 1;
      const op = this.#op(at);
      if (op === Op.FunctionEnd) return;
      if (op === Op.FunctionCall) this.#follow(code[at + 3]);
      if (op === Op.SelectionMerge) this.#emptySide(at, skips);
    }
  }

  #emptySide(selection: Place, skips: Map<Place, Place>): void {
    const branch = this.next(selection);
    if (this.#op(branch) !== Op.BranchConditional) return;
    const [condition, whenTrue, whenFalse] = this.code.subarray(branch + 1, branch + 4);
    const taken = this.#conditions.get(condition);
    if (taken === undefined) return;
    const mergeId = this.code[selection + 1];
    const [live, dead] = (taken ? [whenTrue, whenFalse] : [whenFalse, whenTrue]).map((id) => this.#placeOf(id));
    const merge = this.#placeOf(mergeId);
    if (dead === merge || this.#op(this.next(merge)) === Op.Phi) return;
    this.emptied.set(dead, mergeId);
    skips.set(dead, live > dead ? live : merge);
  }
}
