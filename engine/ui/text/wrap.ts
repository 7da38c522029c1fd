/** Making a segmenter takes milliseconds, which a game that wraps no text should not pay at its start. */
const segmenters: Partial<Record<"word" | "grapheme", Intl.Segmenter>> = {};
const SPACELESS = /[\p{scx=Han}\p{scx=Hiragana}\p{scx=Katakana}\p{sc=Thai}\p{sc=Lao}\p{sc=Khmer}\p{sc=Myanmar}]/u;
const NEVER_STARTS = /^[ \p{Pe}\p{Pf}.,!?:;%…、。，．！？：；ー々\u00a0\u202f\u2060]/u;
const NEVER_ENDS = /[\p{Ps}\p{Pi}\u00a0\u202f\u2060]$/u;
const MAY_END = /(?:[ \u200b–—]|\S-)$/;

/** Breaks a paragraph into lines no wider than `width`: between words, or within a word that fits on no line. */
export function wrap(paragraph: string, width: number, measure: (text: string) => number): string[] {
  const fits = (text: string): boolean => measure(text.trimEnd()) <= width;
  if (width === Infinity || fits(paragraph)) return [paragraph.trimEnd()];
  const lines = [""];
  const append = (piece: string): void => {
    const line = lines[lines.length - 1];
    if (line === "" || piece === " " || fits(line + piece)) lines[lines.length - 1] += piece;
    else lines.push(piece);
  };
  for (const piece of unbreakablePieces(paragraph)) {
    if (fits(piece)) append(piece);
    else for (const { segment } of segmentsOf(piece, "grapheme")) append(segment);
  }
  return lines.map((line) => line.trimEnd());
}

function unbreakablePieces(paragraph: string): string[] {
  const pieces: string[] = [];
  for (const { segment } of segmentsOf(paragraph, "word")) {
    const end = pieces.at(-1)?.slice(-2);
    const allowed = end && (MAY_END.test(end) || SPACELESS.test(end + segment));
    if (!end || (allowed && !NEVER_STARTS.test(segment) && !NEVER_ENDS.test(end))) pieces.push(segment);
    else pieces[pieces.length - 1] += segment;
  }
  return pieces;
}

function segmentsOf(text: string, granularity: "word" | "grapheme"): Intl.Segments {
  segmenters[granularity] ??= new Intl.Segmenter("en", { granularity });
  return segmenters[granularity].segment(text);
}
