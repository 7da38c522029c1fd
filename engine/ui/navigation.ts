import type { Axis, Box } from "./boxes.ts";

/** Being out of line counts for this much more than being far. */
const SIDEWAYS_COST = 4;

/** The nearest box in a direction. With none there, it wraps round to the farthest one in line on the other side. */
export function neighbor<Item extends Box>(from: Item, all: readonly Item[], axis: Axis, sign: number): Item {
  const across = (1 - axis) as Axis;
  const toCenter = (box: Box, along: Axis): number =>
    box.position[along] + box.size[along] / 2 - from.position[along] - from.size[along] / 2;
  const gap = (box: Box, along: Axis): number =>
    Math.abs(toCenter(box, along)) - (box.size[along] + from.size[along]) / 2;
  const cost = (box: Box): number => sign * toCenter(box, axis) + SIDEWAYS_COST * Math.max(gap(box, across), 0);

  const apart = all.filter((box) => box !== from && gap(box, axis) > -1);
  const ahead = apart.filter((box) => sign * toCenter(box, axis) > 0);
  const candidates = ahead.length > 0 ? ahead : apart.filter((box) => gap(box, across) < 0);
  const offCenter = (box: Box): number => Math.abs(toCenter(box, across));
  return candidates.toSorted((a, b) => Math.round(cost(a) - cost(b)) || offCenter(a) - offCenter(b))[0] ?? from;
}
