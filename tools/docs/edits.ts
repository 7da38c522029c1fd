import type { Block, Line } from "./blocks.ts";

/**
 * Makes the edit of a `diff` block, as a reader would. Its first line names the file, and `@@` parts one change from the
 * next. Throws unless each change fits in exactly one place.
 */
export function applyEdit(file: readonly Line[], block: Block): Line[] {
  const changes: Line[][] = [[]];
  for (const line of block.lines.slice(1)) {
    if (line.text === "@@") changes.push([]);
    else changes[changes.length - 1].push(line);
  }
  const edited = [...file];
  for (const change of changes) {
    const [before, after] = [side(change, "+"), side(change, "-")];
    const fitsAt = (start: number) => before.every((line, offset) => edited[start + offset]?.text === line.text);
    const places = [...edited.keys()].filter(fitsAt);
    if (places.length !== 1) {
      throw new Error(`The edit at line ${change[0]?.number} fits in ${places.length} places, and must fit in one.`);
    }
    edited.splice(places[0], before.length, ...after);
  }
  return edited;
}

function side(change: readonly Line[], leftOut: string): Line[] {
  return change.filter(({ text }) => text[0] !== leftOut).map(({ text, number }) => ({ text: text.slice(1), number }));
}
