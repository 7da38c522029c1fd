import type * as Skia from "@napi-rs/canvas";

/** Text is measured at one size and scaled, so that lines break in the same places in every window. */
export const MEASURING_SIZE = 256;
const MAX_RUNS = 4096;
/** Digits take no marks, and in these scripts nothing joins or changes places across one. */
const KEEPS_ORDER =
  /^[\p{sc=Latin}\p{sc=Greek}\p{sc=Cyrillic}\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Hangul}\p{P}\p{Sm}\p{Sc} 0-9]*$/u;
const DIGIT_OR_OTHERS = /\d|\D+/gu;

/** Text that is shaped and rasterized as a whole. */
export interface Run {
  readonly text: string;
  readonly families: string;
  readonly direction: "ltr" | "rtl";
  /** The same for runs that look the same. */
  readonly key: string;
  /** In ems. */
  readonly width: number;
  /** How far its shapes reach each way from the left end of its baseline, in ems. */
  readonly ink: { readonly left: number; readonly right: number; readonly above: number; readonly below: number };
}

/** One line of text. */
export interface Line {
  readonly text: string;
  readonly direction: Run["direction"];
  /** In ems, as is each `start`. */
  readonly width: number;
  readonly parts: readonly { readonly run: Run; readonly start: number }[];
}

/**
 * Measures text in one list of fonts. A score changes in every frame and asking Skia is slow, so each digit is a run of
 * its own: a new number is put together from runs that are known already.
 */
export class Ruler {
  readonly #runs = new Map<string, Run>();

  /** `context` has the fonts and the direction, at the measuring size. */
  constructor(
    private readonly context: Skia.SKRSContext2D,
    private readonly families: string,
    private readonly direction: Run["direction"],
  ) {}

  line(text: string): Line {
    const { direction } = this;
    const pieces = (direction === "ltr" && KEEPS_ORDER.test(text) && text.match(DIGIT_OR_OTHERS)) || [text];
    let width = 0;
    const parts = pieces.map((piece, index) => {
      const run = this.#run(piece);
      const start = index === 0 ? 0 : width + this.#kerning(pieces[index - 1], piece);
      width = start + run.width;
      return { run, start };
    });
    return { text, direction, width, parts };
  }

  #kerning(before: string, after: string): number {
    const [left, right] = [before[before.length - 1], after[0]];
    if (!(left + right).isWellFormed()) return 0;
    return this.#run(left + right).width - this.#run(left).width - this.#run(right).width;
  }

  #run(text: string): Run {
    if (this.#runs.size > MAX_RUNS) this.#runs.clear();
    return this.#runs.getOrInsertComputed(text, this.#measure);
  }

  readonly #measure = (text: string): Run => {
    const { families, direction } = this;
    const metrics = this.context.measureText(text);
    const ink = {
      left: Math.max(metrics.actualBoundingBoxLeft, 0) / MEASURING_SIZE,
      right: Math.max(metrics.actualBoundingBoxRight, metrics.width) / MEASURING_SIZE,
      above: metrics.actualBoundingBoxAscent / MEASURING_SIZE,
      below: metrics.actualBoundingBoxDescent / MEASURING_SIZE,
    };
    return {
      text,
      families,
      direction,
      key: `${direction} ${families} ${text}`,
      width: metrics.width / MEASURING_SIZE,
      ink,
    };
  };
}
