import type { Rectangle } from "../../gpu/index.ts";
import type { EntityBrowser } from "./browser.ts";

import { COLORS, COLUMN, clip, MARGIN, PADDING, type Pen, ROW, type Sheet, type Size } from "./sheet.ts";

const WIDTH = 384;
const INNER = WIDTH - 2 * PADDING;
const COMPONENTS_WIDTH = 220;
const HEADING = ROW + 4;
const GAP = 8;
const LABEL_COLUMNS = 15;
const HINT = "Arrows choose · or click in the scene";

interface List<Item> {
  area: Rectangle;
  items: readonly Item[];
  chosen: Item | undefined;
  name: EntityBrowser["focus"];
  label(item: Item): string;
  choose(item: Item): void;
}

/** The right panel: components, the entities that have the chosen one, and the chosen entity's values. */
export function drawEntities(pen: Pen, screen: Size, browser: EntityBrowser): Sheet {
  const details = browser.details();
  const frame = 2 * (PADDING + HEADING + GAP) + ROW;
  const room = Math.max(Math.floor((screen.height - 2 * MARGIN - frame) / ROW), 4);
  const listRows = Math.min(Math.floor(room / 2), 9);
  const detailRows = Math.min(details.length, room - listRows);
  const size = { width: WIDTH, height: frame + (listRows + detailRows) * ROW };

  function drawList<Item>({ area, items, chosen, name, label, choose }: List<Item>): void {
    // It turns a page at a time, so that a row stays under the pointer that chose it.
    const first = Math.floor(Math.max(items.indexOf(chosen as Item), 0) / listRows) * listRows;
    const focused = browser.focus === name;
    const title = name === "components" ? "Components" : `${items.length.toLocaleString("en")} with it`;
    pen.text(title, area.x, PADDING, focused ? COLORS.accent : COLORS.faint);
    pen.box(area, COLORS.well, 3);
    pen.control({ ...area, scroll: (rows) => browser.move(rows, name) });
    for (const [index, item] of items.slice(first, first + listRows).entries()) {
      const row = { ...area, y: area.y + index * ROW, height: ROW };
      if (item === chosen) pen.box(row, focused ? COLORS.chosen : COLORS.line, 3);
      pen.text(clip(label(item), Math.floor(area.width / COLUMN) - 2), row.x + 6, row.y);
      pen.control({ ...row, click: () => choose(item) });
    }
    drawScrollBar(pen, area, first, listRows, items.length);
  }

  function drawDetails(top: number): void {
    const first = Math.max(Math.min(browser.scrolled, details.length - detailRows), 0);
    const area = { x: PADDING, y: top + HEADING, width: INNER, height: detailRows * ROW };
    browser.scrolled = first;
    pen.text(browser.entity === undefined ? "No entity is chosen" : `Entity #${browser.entity}`, PADDING, top);
    pen.box({ x: PADDING, y: top + ROW + 1, width: INNER, height: 1 }, COLORS.line);
    pen.control({ ...area, scroll: (rows) => void Object.assign(browser, { scrolled: browser.scrolled + rows }) });
    for (const [index, { label, value, link }] of details.slice(first, first + detailRows).entries()) {
      const y = area.y + index * ROW;
      if (value === undefined) {
        pen.text(clip(label, INNER / COLUMN), PADDING, y, COLORS.good);
        continue;
      }
      const shown = clip(value, INNER / COLUMN - LABEL_COLUMNS - 3);
      pen.text(clip(label, LABEL_COLUMNS), PADDING + COLUMN, y, COLORS.faint);
      pen.text(shown, PADDING + (LABEL_COLUMNS + 2) * COLUMN, y, link === undefined ? COLORS.text : COLORS.accent);
      if (link !== undefined) pen.control({ ...area, y, height: ROW, click: () => browser.chooseEntity(link) });
    }
    drawScrollBar(pen, area, first, detailRows, details.length);
  }

  // In a narrow window it covers the figures, rather than leave the screen.
  const x = Math.max(screen.width - WIDTH - MARGIN, 0);
  return pen.sheet({ x, y: MARGIN, ...size }, () => {
    const lists = { y: PADDING + HEADING, height: listRows * ROW };
    pen.box({ x: 0, y: 0, ...size }, COLORS.panel, 8);
    drawList({
      name: "components",
      area: { ...lists, x: PADDING, width: COMPONENTS_WIDTH },
      items: browser.components,
      chosen: browser.component,
      label: ({ name }) => name,
      choose: (component) => browser.chooseComponent(component),
    });
    drawList({
      name: "entities",
      area: { ...lists, x: PADDING + COMPONENTS_WIDTH + GAP, width: INNER - COMPONENTS_WIDTH - GAP },
      items: browser.entities,
      chosen: browser.entity,
      label: (entity) => `#${entity}`,
      choose: (entity) => browser.chooseEntity(entity),
    });
    drawDetails(lists.y + lists.height + GAP);
    pen.text(HINT, PADDING, size.height - PADDING - ROW + 2, COLORS.faint);
  });
}

function drawScrollBar(pen: Pen, area: Rectangle, first: number, shown: number, all: number): void {
  if (all <= shown) return;
  const height = Math.max((area.height * shown) / all, 8);
  const y = area.y + (area.height - height) * Math.min(first / (all - shown), 1);
  pen.box({ x: area.x + area.width - 3, y, width: 3, height }, COLORS.faint, 1.5);
}
