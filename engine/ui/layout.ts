import type { Vec2 } from "../ecs/fields.ts";
import type { Axis, Box } from "./boxes.ts";
import type { UiAnchor } from "./options.ts";

const AXES = [0, 1] as const;
const EXTENTS = ["width", "height"] as const;
/** How much of the spare room goes before an anchored box, across and down. */
const ANCHORS: Record<UiAnchor, Vec2> = {
  topLeft: [0, 0],
  top: [0.5, 0],
  topRight: [1, 0],
  left: [0, 0.5],
  center: [0.5, 0.5],
  right: [1, 0.5],
  bottomLeft: [0, 1],
  bottom: [0.5, 1],
  bottomRight: [1, 1],
};
/** How much of the spare room goes before a thing. */
export const SHARE_BEFORE = { start: 0, center: 0.5, end: 1, stretch: 0, between: 0 };

/** Sizes and places a box on a screen. Widths are settled first, because the height of a text follows from its width. */
export function layOut(root: Box, screen: Vec2): void {
  for (const axis of AXES) {
    fitContent(root, axis);
    placeAnchored(root, root.style.anchor ?? "topLeft", axis, 0, screen[axis]);
    arrange(root, axis);
  }
}

function paddingOf({ style: { padding = 0 } }: Box, axis: Axis): number {
  return typeof padding === "number" ? padding : padding[axis];
}

const isFixed = (box: Box, axis: Axis): boolean => typeof box.style[EXTENTS[axis]] === "number";
const fills = (box: Box, axis: Axis): boolean => box.style[EXTENTS[axis]] === "fill";
const isInFlow = ({ style }: Box): boolean => !style.anchor;
const gapsOf = (box: Box, count: number): number => (box.style.gap ?? 0) * Math.max(count - 1, 0);

/** From the leaves up, gives each box the size that it asks for. */
function fitContent(box: Box, axis: Axis): void {
  let total = 0;
  let largest = 0;
  let count = 0;
  for (const child of box.children) {
    fitContent(child, axis);
    if (!isInFlow(child)) continue;
    total += child.size[axis];
    largest = Math.max(largest, child.size[axis]);
    count++;
  }
  const content =
    box.measure?.(axis === 0 ? Infinity : box.size[0])[axis] ??
    (box.flow === axis ? total + gapsOf(box, count) : largest);
  const wanted = box.style[EXTENTS[axis]];
  box.size[axis] = typeof wanted === "number" ? wanted : content + 2 * paddingOf(box, axis);
}

/** From the root down, shares out each box's room. */
function arrange(box: Box, axis: Axis): void {
  box.position[axis] += box.style.offset?.[axis] ?? 0;
  if (box.children.length === 0) return;
  const { align = "stretch" } = box.style;
  const start = box.position[axis] + paddingOf(box, axis);
  const room = Math.max(box.size[axis] - 2 * paddingOf(box, axis), 0);
  if (box.flow === axis) arrangeAlong(box, axis, start, room);
  for (const child of box.children) {
    const { anchor } = child.style;
    if (anchor) placeAnchored(child, anchor, axis, box.position[axis], box.size[axis]);
    else if (box.flow !== axis) {
      const stretch = align === "stretch" && child.element?.kind !== "image";
      placeWithin(child, axis, start, room, SHARE_BEFORE[align], stretch);
    }
    arrange(child, axis);
  }
}

function placeAnchored(box: Box, anchor: UiAnchor, axis: Axis, start: number, room: number): void {
  const { margin = 0 } = box.style;
  placeWithin(box, axis, start + margin, Math.max(room - 2 * margin, 0), ANCHORS[anchor][axis], false);
}

function placeWithin(box: Box, axis: Axis, start: number, room: number, share: number, stretch: boolean): void {
  const tooWide = axis === 0 && box.size[0] > room;
  if (!isFixed(box, axis) && (stretch || tooWide || fills(box, axis))) box.size[axis] = room;
  box.position[axis] = start + (room - box.size[axis]) * share;
}

function arrangeAlong(box: Box, axis: Axis, start: number, room: number): void {
  const { gap = 0, justify = "start" } = box.style;
  const children = box.children.every(isInFlow) ? box.children : box.children.filter(isInFlow);
  const available = room - gapsOf(box, children.length);
  const spare = available - totalSize(children, axis);
  if (spare > 0) grow(children, axis, spare);
  else if (spare < 0 && axis === 0) narrow(children, spare);

  const left = available - totalSize(children, axis);
  const spacing = gap + (justify === "between" ? Math.max(left, 0) / Math.max(children.length - 1, 1) : 0);
  let next = start + left * SHARE_BEFORE[justify];
  for (const child of children) {
    child.position[axis] = next;
    next += child.size[axis] + spacing;
  }
}

/** What grows starts from nothing, so that equal shares make equal sizes, but never ends up below what it needs. */
function grow(boxes: readonly Box[], axis: Axis, spare: number): void {
  const weightOf = (box: Box): number => box.style.grow ?? Number(fills(box, axis));
  const growing = boxes.filter((box) => weightOf(box) > 0 && !isFixed(box, axis));
  if (growing.length === 0) return;
  growing.sort((a, b) => b.size[axis] / weightOf(b) - a.size[axis] / weightOf(a));
  share(growing, axis, spare, weightOf, Math.max);
}

/** The widest give way first: they are the texts that can wrap. */
function narrow(boxes: readonly Box[], spare: number): void {
  const flexible = boxes.filter((box) => !isFixed(box, 0)).sort((a, b) => a.size[0] - b.size[0]);
  share(flexible, 0, spare, () => 1, Math.min);
}

function totalSize(boxes: readonly Box[], axis: Axis): number {
  let total = 0;
  for (const { size } of boxes) total += size[axis];
  return total;
}

/** Divides the boxes' room, plus `extra`, by weight. `choose` picks between a box's own size and its share. */
function share(boxes: Box[], axis: Axis, extra: number, weightOf: (box: Box) => number, choose: Math["min"]): void {
  let room = extra + totalSize(boxes, axis);
  let weights = boxes.reduce((total, box) => total + weightOf(box), 0);
  for (const box of boxes) {
    box.size[axis] = Math.max(choose(box.size[axis], (room * weightOf(box)) / weights), 0);
    room -= box.size[axis];
    weights -= weightOf(box);
  }
}
