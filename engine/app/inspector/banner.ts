import { layOutBanner } from "./banner-text.ts";
import { COLORS, COLUMN, PADDING, type Pen, ROW, type Sheet, type Size } from "./sheet.ts";

/** The game stays in view above it. */
const LARGEST_SHARE = 0.45;
const EDGE = 3;

/** The problems, along the bottom of the screen. */
export function drawBanner(pen: Pen, screen: Size, messages: readonly string[]): Sheet {
  const columns = Math.max(Math.floor((screen.width - 2 * PADDING) / COLUMN), 1);
  const room = Math.max(Math.floor((screen.height * LARGEST_SHARE - 2 * PADDING) / ROW), 1);
  const rows = layOutBanner(messages, columns, room);
  const size = {
    width: screen.width,
    height: Math.min(rows.length * ROW + 2 * PADDING, Math.ceil(screen.height * LARGEST_SHARE)),
  };
  return pen.sheet({ x: 0, y: screen.height - size.height, ...size }, () => {
    pen.box({ x: 0, y: 0, ...size }, COLORS.alarm);
    pen.box({ x: 0, y: 0, width: size.width, height: EDGE }, COLORS.bad);
    for (const [index, { text, leading }] of rows.entries())
      pen.text(text, PADDING, PADDING + index * ROW + 1, leading ? "#ffffff" : "#eeb4b4");
  });
}
