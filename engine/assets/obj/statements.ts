import { BunsenError } from "../../base/errors.ts";
import { decodeText } from "../../base/read-file.ts";

const [NEWLINE, SPACE, HASH, PLUS, MINUS, POINT, SLASH, ZERO, BACKSLASH] = Buffer.from("\n #+-./0\\");
const [NO_BREAK_SPACE, BYTE_ORDER_MARK] = [0xa0, 0xfeff];

/** Whole numbers of this many digits are exact in a double. */
const EXACT_DIGITS = 15;
const POWERS_OF_TEN = Array.from({ length: EXACT_DIGITS + 1 }, (_, power) => 10 ** power);

/** The value of a word that is a decimal number within the range of 32-bit floats, or else NaN. */
export function parseDecimal(word: string): number {
  const value = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i.test(word) ? Number(word) : Number.NaN;
  return Number.isFinite(Math.fround(value)) ? value : Number.NaN;
}

/** Steps through the syntax that OBJ and MTL share. It makes no strings for numbers, as a file may hold millions. */
export class Statements {
  /** Where the cursor is, from 1. */
  line = 1;
  readonly #text: string;
  #at = 0;
  #started = false;

  /** `name` is for the errors of a file other than the one being loaded. */
  constructor(
    bytes: Uint8Array,
    private readonly name?: string,
  ) {
    this.#text = decodeText(bytes);
  }

  /** The comment that the file opens with, in which exporters name themselves. */
  get banner(): string {
    return /^\s*#(.*)/.exec(this.#text.slice(0, 200))?.[1] ?? "";
  }

  /** Whether the file stops at the cursor, without ending its line. */
  get cutOff(): boolean {
    return this.#at >= this.#text.length;
  }

  /** Drops what is left of this statement, and gives the next one's keyword in lower case. */
  next(): string | undefined {
    if (this.#started) while (this.hasMore()) this.word();
    this.#started = true;
    while (!this.hasMore()) {
      const end = this.#text.indexOf("\n", this.#at);
      if (end < 0) return undefined;
      this.#at = end + 1;
      this.line++;
    }
    return this.word().toLowerCase();
  }

  /** Moves to the statement's next word, if it has one. A backslash at the end of a line continues it. */
  hasMore(): boolean {
    for (; this.#at < this.#text.length; this.#at++) {
      const code = this.#text.charCodeAt(this.#at);
      if (code === NEWLINE || code === HASH) return false;
      if (!this.#endsWord(this.#at)) return true;
      if (code !== BACKSLASH) continue;
      this.#at = this.#lineEndAfter(this.#at);
      this.line++;
    }
    return false;
  }

  /** The word at the cursor. */
  word(): string {
    const start = this.#at;
    while (!this.#endsWord(this.#at)) this.#at++;
    return this.#text.slice(start, this.#at);
  }

  /** Takes the next word if it is `expected`. */
  accept(expected: string): boolean {
    if (!this.hasMore()) return false;
    const start = this.#at;
    if (this.word() !== expected) this.#at = start;
    return this.#at > start;
  }

  /** The rest of the statement as one name. In "Material #25", as 3ds Max has it, the # starts no comment. */
  rest(): string {
    let rest = "";
    for (;;) {
      const end = this.#text.indexOf("\n", this.#at);
      const piece = this.#text.slice(this.#at, end < 0 ? undefined : end);
      this.#at += piece.length;
      const comment = piece.search(/\s#(\s|$)/);
      if (comment >= 0) return (rest + piece.slice(0, comment)).trim();
      if (end < 0 || !piece.trimEnd().endsWith("\\")) return (rest + piece).trim();
      rest += `${piece.trimEnd().slice(0, -1).trim()} `;
      this.#at++;
      this.line++;
    }
  }

  /** The next word, as a number. */
  number(): number {
    if (!this.hasMore()) this.fail("a number is missing");
    const start = this.#at;
    const sign = this.#sign();
    const first = this.#at;
    let mantissa = this.#digits(0);
    const point = this.#at;
    if (this.#skip(POINT)) mantissa = this.#digits(mantissa);
    const decimals = Math.max(0, this.#at - point - 1);
    const digits = point - first + decimals;
    if (digits > 0 && digits <= EXACT_DIGITS && this.#endsNumber()) return (sign * mantissa) / POWERS_OF_TEN[decimals];

    this.#at = start;
    while (!this.#endsNumber()) this.#at++;
    const word = this.#text.slice(start, this.#at);
    const value = parseDecimal(word);
    if (!Number.isNaN(value)) return value;
    const advice = /^-?\d+,\d+$/.test(word) ? ". Write decimals with a point" : "";
    return this.fail(`${quote(word)} is not a finite 32-bit number${advice}`);
  }

  /** Reads the word at the cursor as v, v/vt, v//vn or v/vt/vn. An index that is left out is NaN. */
  corner(indices: Float64Array): void {
    const start = this.#at;
    let valid = true;
    for (let kind = 0; kind < 3; kind++) {
      indices[kind] = Number.NaN;
      if (kind > 0 && !this.#skip(SLASH)) continue;
      const before = this.#at;
      const sign = this.#sign();
      const first = this.#at;
      const magnitude = this.#digits(0);
      if (this.#at > first) indices[kind] = sign * magnitude;
      else if (kind === 0 || first > before) valid = false;
    }
    if (valid && this.#endsNumber()) return;
    this.#at = start;
    this.fail(`${quote(this.word())} is not of the form 1, 1/2, 1//3 or 1/2/3`);
  }

  fail(problem: string, line = this.line): never {
    throw new BunsenError(`${this.name ? `${this.name}, ` : ""}line ${line}: ${problem}.`);
  }

  #sign(): number {
    if (this.#skip(MINUS)) return -1;
    this.#skip(PLUS);
    return 1;
  }

  /** Appends the digits at the cursor to `value`. */
  #digits(value: number): number {
    for (; this.#at < this.#text.length; this.#at++) {
      const digit = this.#text.charCodeAt(this.#at) - ZERO;
      if (digit < 0 || digit > 9) break;
      value = value * 10 + digit;
    }
    return value;
  }

  #skip(code: number): boolean {
    const found = this.#at < this.#text.length && this.#text.charCodeAt(this.#at) === code;
    if (found) this.#at++;
    return found;
  }

  /** A comment may follow at once, except after a point: "-1.#IND" is how Visual C++ prints NaN. */
  #endsNumber(): boolean {
    if (this.#endsWord(this.#at)) return true;
    return this.#text.charCodeAt(this.#at) === HASH && this.#text.charCodeAt(this.#at - 1) !== POINT;
  }

  #endsWord(at: number): boolean {
    if (at >= this.#text.length) return true;
    const code = this.#text.charCodeAt(at);
    if (code === BACKSLASH) return this.#lineEndAfter(at) >= 0;
    return code <= SPACE || code === NO_BREAK_SPACE || code === BYTE_ORDER_MARK;
  }

  /** Where the line ends, if only blanks follow `at`, or else -1. */
  #lineEndAfter(at: number): number {
    while (++at < this.#text.length && this.#text.charCodeAt(at) !== NEWLINE) {
      if (this.#text.charCodeAt(at) > SPACE) return -1;
    }
    return at;
  }
}

/** A piece of a file, fit for a message however long it is. */
export function quote(text: string): string {
  return JSON.stringify(text.length > 60 ? `${text.slice(0, 60)}…` : text);
}
