import { COLORS, COLUMN, clip, MARGIN, PADDING, type Pen, ROW, type Sheet, type Size } from "./sheet.ts";
import { type Costs, HISTORY, type Timings } from "./timings.ts";

const BAR_WIDTH = 2;
const INNER = HISTORY * BAR_WIDTH;
const RIGHT = PADDING + INNER;
const WIDTH = INNER + 2 * PADDING;
const GRAPH_HEIGHT = 52;
const BUTTON_HEIGHT = 22;
const GAP = 8;
const BUDGET_MILLISECONDS = 1000 / 60;

interface Button {
  key: string;
  label: string;
  lit: boolean;
  click(): void;
}

export interface Figures {
  timings: Timings;
  buttons: readonly Button[];
  /** Labels and values. */
  counts: readonly (readonly [string, string])[];
  /** For the systems and the passes, how many rows the list has been scrolled by. The wheel changes it. */
  scrolled: [number, number];
}

/** The left panel: frame times, counts, and what each system and pass costs. */
export function drawFigures(pen: Pen, screen: Size, { timings, buttons, counts, scrolled }: Figures): Sheet {
  const { whole, cpu, systems, passes } = timings.means;
  const graphTop = PADDING + BUTTON_HEIGHT + GAP + ROW + 4;
  const countsTop = graphTop + GRAPH_HEIGHT + GAP;
  const listsTop = countsTop + Math.ceil(counts.length / 2) * ROW;
  const frame = listsTop + 2 * (GAP + ROW + 4) + PADDING;
  const room = Math.max(Math.floor((screen.height - 2 * MARGIN - frame) / ROW), 2);
  const passRows = Math.min(Math.max(passes.length, 1), Math.floor(room / 2));
  const systemRows = Math.min(systems.length, room - passRows, 14);
  const size = { width: WIDTH, height: frame + (systemRows + passRows) * ROW };

  function drawCosts(list: 0 | 1, title: string, costs: Costs, top: number, rows: number, color: string): number {
    const total = costs.reduce((sum, [, milliseconds]) => sum + milliseconds, 0);
    const first = Math.max(Math.min(scrolled[list], costs.length - rows), 0);
    const range = costs.length > rows ? `  ${first + 1}-${first + rows} of ${costs.length}` : "";
    pen.text(title, PADDING, top, color);
    pen.text(range, PADDING + title.length * COLUMN, top, COLORS.faint);
    pen.text(costs.length > 0 ? `${total.toFixed(2)} ms` : "not timed", RIGHT, top, color, "right");
    pen.box({ x: PADDING, y: top + ROW + 1, width: INNER, height: 1 }, COLORS.line);
    for (const [index, [name, milliseconds]] of costs.slice(first, first + rows).entries()) {
      const y = top + ROW + 4 + index * ROW;
      pen.box({ x: PADDING, y: y + 1, width: (INNER * milliseconds) / (total || 1), height: ROW - 2 }, `${color}30`, 2);
      pen.text(clip(name, 29), PADDING + 3, y);
      pen.text(milliseconds.toFixed(2), RIGHT, y, COLORS.text, "right");
    }
    const height = ROW + 4 + rows * ROW;
    const scroll = (by: number): void => void scrolled.splice(list, 1, first + by);
    pen.control({ x: PADDING, y: top, width: INNER, height, scroll });
    return top + height;
  }

  return pen.sheet({ x: MARGIN, y: MARGIN, ...size }, () => {
    pen.box({ x: 0, y: 0, ...size }, COLORS.panel, 8);
    drawButtons(pen, buttons);
    const headline = graphTop - ROW - 4;
    pen.text(`${whole > 0 ? Math.round(1000 / whole) : "-"} fps`, PADDING, headline);
    pen.text(`frame ${whole.toFixed(1)} ms`, PADDING + 9 * COLUMN, headline, colorOf(whole));
    pen.text(`CPU ${cpu.toFixed(1)} ms`, RIGHT, headline, COLORS.accent, "right");
    drawGraph(pen, timings, graphTop);
    for (const [index, [label, value]] of counts.entries()) {
      const [x, y] = [PADDING + (index % 2) * (INNER / 2 + GAP), countsTop + Math.floor(index / 2) * ROW];
      pen.text(label, x, y, COLORS.faint);
      pen.text(value, x + INNER / 2 - GAP, y, COLORS.text, "right");
    }
    const bottom = drawCosts(0, "Systems", systems, listsTop + GAP, systemRows, COLORS.accent);
    drawCosts(1, "GPU passes", passes, bottom + GAP, passRows, COLORS.good);
  });
}

function drawButtons(pen: Pen, buttons: readonly Button[]): void {
  const widths = buttons.map(({ key, label }) => (key.length + 1 + label.length) * COLUMN);
  const inset = (INNER - widths.reduce((sum, width) => sum + width) - (buttons.length - 1) * 4) / buttons.length / 2;
  let x = PADDING;
  for (const [index, { key, label, lit, click }] of buttons.entries()) {
    const area = { x, y: PADDING, width: widths[index] + 2 * inset, height: BUTTON_HEIGHT };
    pen.box(area, lit ? COLORS.chosen : COLORS.well, 4);
    pen.text(key, x + inset, PADDING + 3, lit ? COLORS.accent : COLORS.faint);
    pen.text(label, x + inset + (key.length + 1) * COLUMN, PADDING + 3);
    pen.control({ ...area, click });
    x += area.width + 4;
  }
}

function drawGraph(pen: Pen, { history }: Timings, top: number): void {
  // The few slowest frames run off the top, so that one stall does not flatten the rest.
  const usual = history.map(({ whole }) => whole).sort((a, b) => a - b)[Math.floor(history.length * 0.95)] ?? 0;
  const range = Math.max(Math.ceil((usual * 1.2) / BUDGET_MILLISECONDS), 2) * BUDGET_MILLISECONDS;
  const bar = (x: number, milliseconds: number, color: string): void => {
    const height = Math.min(milliseconds / range, 1) * GRAPH_HEIGHT;
    pen.box({ x, y: top + GRAPH_HEIGHT - height, width: BAR_WIDTH, height }, color);
  };
  pen.box({ x: PADDING, y: top, width: INNER, height: GRAPH_HEIGHT }, COLORS.well);
  for (const [index, { whole, cpu }] of history.entries()) {
    const x = RIGHT - (history.length - index) * BAR_WIDTH;
    bar(x, whole, `${colorOf(whole)}90`);
    bar(x, cpu, COLORS.accent);
  }
  const budget = top + Math.round(GRAPH_HEIGHT * (1 - BUDGET_MILLISECONDS / range));
  pen.box({ x: PADDING, y: budget, width: INNER, height: 1 }, `${COLORS.text}70`);
  pen.text(`${Math.round(range)} ms`, PADDING + 3, top);
}

/** Green at 60 frames a second, and yellow down to 30. */
function colorOf(milliseconds: number): string {
  const budgets = milliseconds / BUDGET_MILLISECONDS;
  return budgets < 1.2 ? COLORS.good : budgets < 2.2 ? COLORS.slow : COLORS.bad;
}
