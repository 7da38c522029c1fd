import { BunsenError } from "../base/errors.ts";
import type { ShownElement } from "../ui/ui.ts";

/** The topmost button or toggle with this id or text. Throws unless a click on its centre would land on it. */
export function findControl(
  shown: readonly ShownElement[],
  name: string,
  screen: { width: number; height: number },
): ShownElement {
  const controls = shown.filter(({ kind }) => kind === "button" || kind === "toggle" || kind === "slider");
  const clickable = controls.filter(({ kind }) => kind !== "slider");
  const control = clickable.findLast(({ id }) => id === name) ?? clickable.findLast(({ text }) => text === name);
  if (!control) {
    const names = clickable.map(nameOf).join(", ") || "none";
    throw new BunsenError(`There is no "${name}" to click. The buttons and toggles are: ${names}.`);
  }
  const { x, y } = control.center;
  const holdsCenter = (area: Pick<ShownElement, "x" | "y" | "width" | "height">): boolean =>
    x >= area.x && x < area.x + area.width && y >= area.y && y < area.y + area.height;
  if (!holdsCenter({ x: 0, y: 0, ...screen })) throw new BunsenError(`Cannot click "${name}": it is off the screen.`);
  const top = controls.findLast(holdsCenter) ?? control;
  if (top !== control) throw new BunsenError(`Cannot click "${name}": ${nameOf(top)} is in front of it.`);
  return control;
}

const nameOf = ({ text, id, kind }: ShownElement): string => `"${text ?? id ?? kind}"`;
