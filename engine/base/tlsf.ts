// Two-level segregated fit (Masmano, Ripoll, Crespo and Real, 2004): placement in constant time, with no GPU in sight.
// Offsets may pass 2^31, so they are handled with arithmetic and never with bit operators.
import { alignUp, lowestBit } from "./numbers.ts";

/** A run of bytes, in use or free. Neighbours in memory are linked, and so are the free ranges of one size class. */
export interface Range {
  readonly offset: number;
  readonly size: number;
}

interface Node {
  offset: number;
  size: number;
  free: boolean;
  before?: Node;
  after?: Node;
  previousFree?: Node;
  nextFree?: Node;
}

/** Each power of two is divided into this many size classes. */
const DIVISIONS = 16;
/** One bit of a 32-bit mask each, which covers sizes below 32 GiB. */
const LEVELS = 32;

/** The class of the free list that holds ranges of this size. Sizes below `DIVISIONS` have one each. */
function classOf(size: number): number {
  if (size < DIVISIONS) return size;
  const level = 32 - Math.clz32(Math.floor(size / DIVISIONS));
  return level * DIVISIONS + Math.floor(size / 2 ** (level - 1)) - DIVISIONS;
}

export class Tlsf {
  used = 0;
  count = 0;
  readonly #lists: (Node | undefined)[] = new Array(LEVELS * DIVISIONS);
  /** Which levels, and which classes within each, have a free range. */
  #levelMask = 0;
  readonly #classMasks = new Uint32Array(LEVELS);
  readonly #first: Node;

  constructor(readonly size: number) {
    if (!(size >= 1 && size < DIVISIONS * 2 ** (LEVELS - 2))) throw new RangeError(`Cannot manage ${size} bytes.`);
    this.#first = { offset: 0, size, free: true };
    this.#list(this.#first);
  }

  /** Undefined when no free range can hold it. */
  allocate(size: number, alignment: number): Range | undefined {
    if (!(size >= 1)) throw new RangeError(`Cannot allocate ${size} bytes.`);
    let node = size <= this.size - this.used ? this.#find(size, alignment) : undefined;
    if (!node) return undefined;
    this.#unlist(node);
    const padding = alignUp(node.offset, alignment) - node.offset;
    if (padding > 0) {
      const gap = node;
      node = split(gap, padding);
      this.#list(gap);
    }
    if (node.size > size) this.#list(split(node, size));
    node.free = false;
    this.used += size;
    this.count++;
    return node;
  }

  free(range: Range): void {
    let node = range as Node;
    if (node.free) throw new Error(`The range at ${node.offset} was freed twice.`);
    node.free = true;
    this.used -= node.size;
    this.count--;
    if (node.after?.free) absorbNext(node, this.#unlist(node.after));
    if (node.before?.free) node = absorbNext(this.#unlist(node.before), node);
    this.#list(node);
  }

  /** The free ranges in address order. Throws if the structure contradicts itself. */
  check(): Range[] {
    const free: Range[] = [];
    let end = 0;
    for (let node: Node | undefined = this.#first; node; node = node.after) {
      if (node.offset !== end) throw new Error(`A range starts at ${node.offset}, but the one before ends at ${end}.`);
      end += node.size;
      if (!node.free) continue;
      if (node.after?.free) throw new Error(`The free ranges that meet at ${end} were not joined.`);
      let listed: Node | undefined = this.#lists[this.#nextClass(classOf(node.size))];
      while (listed && listed !== node) listed = listed.nextFree;
      if (!listed) throw new Error(`The free range at ${node.offset} cannot be found by its size.`);
      free.push({ offset: node.offset, size: node.size });
    }
    const unused = free.reduce((sum, { size }) => sum + size, 0);
    if (end !== this.size || unused !== this.size - this.used) throw new Error("The ranges do not add up.");
    return free;
  }

  #find(size: number, alignment: number): Node | undefined {
    // Every range in a class above that of the worst case fits, so the first one will do.
    const worstCase = classOf(Math.min(size + alignment - 1, this.size));
    const certain = this.#lists[this.#nextClass(worstCase + 1)];
    if (certain) return certain;
    // Nearly full: a closer look may save a new block of device memory.
    for (let index = this.#nextClass(classOf(size)); index >= 0; index = this.#nextClass(index + 1)) {
      for (let node = this.#lists[index]; node; node = node.nextFree) {
        if (alignUp(node.offset, alignment) + size <= node.offset + node.size) return node;
      }
    }
    return undefined;
  }

  /** The first class from `start` up that has a free range, or -1. */
  #nextClass(start: number): number {
    const level = Math.floor(start / DIVISIONS);
    const classes = this.#classMasks[level] & (-1 << (start % DIVISIONS));
    if (classes !== 0) return level * DIVISIONS + lowestBit(classes);
    const levels = this.#levelMask & (-2 << level);
    if (levels === 0) return -1;
    return lowestBit(levels) * DIVISIONS + lowestBit(this.#classMasks[lowestBit(levels)]);
  }

  #list(node: Node): void {
    const index = classOf(node.size);
    node.previousFree = undefined;
    node.nextFree = this.#lists[index];
    if (node.nextFree) node.nextFree.previousFree = node;
    this.#setHead(index, node);
  }

  #unlist(node: Node): Node {
    if (node.nextFree) node.nextFree.previousFree = node.previousFree;
    if (node.previousFree) node.previousFree.nextFree = node.nextFree;
    else this.#setHead(classOf(node.size), node.nextFree);
    return node;
  }

  #setHead(index: number, node: Node | undefined): void {
    const level = Math.floor(index / DIVISIONS);
    this.#lists[index] = node;
    this.#classMasks[level] = withBit(this.#classMasks[level], index % DIVISIONS, node !== undefined);
    this.#levelMask = withBit(this.#levelMask, level, this.#classMasks[level] !== 0);
  }
}

function withBit(mask: number, bit: number, set: boolean): number {
  return set ? mask | (1 << bit) : mask & ~(1 << bit);
}

/** Cuts `node` down to `size`, and returns the rest. */
function split(node: Node, size: number): Node {
  const rest: Node = {
    offset: node.offset + size,
    size: node.size - size,
    free: true,
    before: node,
    after: node.after,
  };
  if (node.after) node.after.before = rest;
  node.after = rest;
  node.size = size;
  return rest;
}

function absorbNext(node: Node, next: Node): Node {
  node.size += next.size;
  node.after = next.after;
  if (next.after) next.after.before = node;
  return node;
}
