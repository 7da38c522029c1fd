import type { Vec2 } from "../ecs/fields.ts";
import type { Button } from "../input/buttons.ts";
import type { Input } from "../input/input.ts";
import { type Axis, type Box, type ControlBox, flatten, isControl, textOf, trackOf } from "./boxes.ts";
import { neighbor } from "./navigation.ts";
import type { UiElement } from "./options.ts";

/** What the player has done: moved the focus, pressed a button, changed a slider or toggle, or gone back. */
export type UiEvent = "focus" | "press" | "change" | "back";

const DIRECTIONS: readonly { axis: Axis; sign: number; buttons: readonly Button[] }[] = [
  { axis: 0, sign: -1, buttons: ["ArrowLeft", "KeyA", "PadLeft", "LeftStickLeft"] },
  { axis: 0, sign: 1, buttons: ["ArrowRight", "KeyD", "PadRight", "LeftStickRight"] },
  { axis: 1, sign: -1, buttons: ["ArrowUp", "KeyW", "PadUp", "LeftStickUp"] },
  { axis: 1, sign: 1, buttons: ["ArrowDown", "KeyS", "PadDown", "LeftStickDown"] },
];
const DIRECTION_BUTTONS = DIRECTIONS.flatMap(({ buttons }) => buttons);
const CLICK: readonly Button[] = ["MouseLeft"];
const NEXT: readonly Button[] = ["Tab"];
const ACCEPT: readonly Button[] = ["Enter", "NumpadEnter", "Space", "PadSouth"];
const BACK: readonly Button[] = ["Escape", "PadEast"];
/** In seconds. */
const REPEAT_DELAY = 0.4;
const REPEAT_INTERVAL = 0.1;

const nameOf = (box: Box): string => box.style.id ?? textOf(box) ?? "";
const onBackOf = ({ element }: Box): (() => void) | undefined =>
  element && "onBack" in element ? element.onBack : undefined;
const takesFocus = ({ element }: ControlBox): boolean => !element.disabled && element.focusable !== false;

/** The focus and the mouse's grip: all that the UI remembers from one frame to the next. */
export class Interaction {
  events: UiEvent[] = [];
  focused: ControlBox | undefined;
  hovered: ControlBox | undefined;
  pressed: ControlBox | undefined;
  /** Those that no modal element covers. */
  controls: readonly ControlBox[] = [];
  #screen = "";
  #modal = false;
  /** The topmost box with an `onBack`. */
  #closable: Box | undefined;
  #held: { button: Button; wait: number } | undefined;

  constructor(private readonly input: Input) {}

  /** Takes a frame's boxes, and finds the focused control again among them. */
  adopt(roots: readonly Box[]): void {
    const all = flatten(roots);
    const modal = all.findLastIndex(({ element }) => element && "modal" in element && element.modal);
    const live = all.slice(Math.max(modal, 0));
    const [before, controls] = [this.controls, live.filter(isControl)];
    const focusable = controls.filter(takesFocus);
    const screen = (focusable[0] && roots.findLast((root) => flatten([root]).includes(focusable[0]))?.style.id) ?? "";

    // Pressing a control may well change its own text. Any other change to a screen without an id makes it a new one.
    const changed = (box: ControlBox, index: number): boolean =>
      box !== this.focused && nameOf(box) !== nameOf(controls[index]);
    const alike = before.length === controls.length && !before.some(changed);
    const same = screen === this.#screen && (alike || screen !== "");
    const findAgain = (box: ControlBox | undefined): ControlBox | undefined => {
      if (!box || !same) return undefined;
      const inPlace = controls[before.indexOf(box)];
      return alike ? inPlace : (controls.find((each) => nameOf(each) === nameOf(box)) ?? inPlace);
    };
    const focused = findAgain(this.focused);
    this.focused = focused && takesFocus(focused) ? focused : focusable[0];
    this.pressed = findAgain(this.pressed);
    this.hovered = findAgain(this.hovered);
    if (!same) this.#held = undefined;
    this.controls = controls;
    this.#screen = screen;
    this.#modal = modal >= 0;
    this.#closable = live.findLast(onBackOf);
  }

  /** Applies a frame's input to what the player saw last. */
  update(seconds: number, scale: number): void {
    if (this.events.length > 0) this.events = [];
    if (this.controls.length === 0 && !this.#modal && !this.#closable) return;
    this.#point(scale);
    if (this.focused) this.#navigate(this.focused, seconds);
    // One action a frame: the first may have closed the screen that a second would act on.
    const idle = !this.events.includes("press");
    if (this.focused && this.#take(ACCEPT)) {
      if (idle) this.activate(this.focused);
    } else if (this.#closable && this.#take(BACK) && idle) {
      this.events.push("back");
      onBackOf(this.#closable)?.();
    }
  }

  activate({ element }: ControlBox): void {
    if (element.kind === "slider" || element.disabled) return;
    this.events.push(element.kind === "button" ? "press" : "change");
    if (element.kind === "button") element.onPress();
    else element.onChange(!element.value);
  }

  #point(scale: number): void {
    const { input } = this;
    const pointer = input.relativeMouse ? undefined : input.pointer;
    const at: Vec2 | undefined = pointer && [pointer.x / scale, pointer.y / scale];
    const over = at && this.controls.findLast((box) => contains(box, at));
    const target = over?.element.disabled ? undefined : over;
    this.hovered = target && !takesFocus(target) ? target : undefined;

    const clicked = (over || this.#modal) && this.#take(CLICK);
    if (clicked && at && target) {
      // A click on a slider's name only focuses it.
      const track = target.element.kind === "slider" ? trackOf(target) : undefined;
      this.pressed = track && at[0] < track.position[0] - track.size[1] / 2 ? undefined : target;
    }
    // A pointer that merely rests on a control leaves the focus to the keys.
    const moved = input.movement.x !== 0 || input.movement.y !== 0;
    if (target && takesFocus(target) && (clicked || (moved && !this.pressed))) this.#focus(target);

    const { pressed } = this;
    if (!pressed) return;
    if (at && pressed.element.kind === "slider") {
      const { position, size } = trackOf(pressed);
      const share = (at[0] - position[0] - size[1] / 2) / (size[0] - size[1]);
      this.#slide(pressed.element, pressed.element.min + share * (pressed.element.max - pressed.element.min));
    }
    if (input.isHeld("MouseLeft")) return;
    this.pressed = undefined;
    if (pressed === target) this.activate(pressed);
  }

  #navigate(focused: ControlBox, seconds: number): void {
    const { input } = this;
    if (this.#take(NEXT)) {
      const focusable = this.controls.filter(takesFocus);
      const step = input.isHeld("ShiftLeft") || input.isHeld("ShiftRight") ? -1 : 1;
      this.#focus(focusable.at((focusable.indexOf(focused) + step) % focusable.length) ?? focused);
    }
    const button = this.#directionButton(seconds);
    const direction = button && DIRECTIONS.find(({ buttons }) => buttons.includes(button));
    if (!direction) return;
    const { element } = focused;
    if (element.kind === "slider" && direction.axis === 0)
      this.#slide(element, element.value + direction.sign * element.step);
    else this.#focus(neighbor(focused, this.controls.filter(takesFocus), direction.axis, direction.sign));
  }

  /** A direction that was pressed or is due to repeat. One held since before the screen appeared does neither. */
  #directionButton(seconds: number): Button | undefined {
    const button = this.#take(DIRECTION_BUTTONS);
    if (button) {
      this.#held = { button, wait: REPEAT_DELAY };
      return button;
    }
    if (this.#held && !this.input.isHeld(this.#held.button)) this.#held = undefined;
    if (!this.#held) return undefined;
    this.#held.wait -= seconds;
    if (this.#held.wait > 0) return undefined;
    this.#held.wait = REPEAT_INTERVAL;
    return this.#held.button;
  }

  /** Consumes those of the buttons that were pressed, and gives one of them. */
  #take(buttons: readonly Button[]): Button | undefined {
    let taken: Button | undefined;
    for (const button of buttons) {
      if (!this.input.wasPressed(button)) continue;
      this.input.consume(button);
      taken ??= button;
    }
    return taken;
  }

  #focus(box: ControlBox): void {
    if (box !== this.focused) this.events.push("focus");
    this.focused = box;
  }

  #slide({ min, max, step, value, onChange }: Extract<UiElement, { kind: "slider" }>, wanted: number): void {
    // Without the rounding, three steps of 0.1 would give 0.30000000000000004.
    const snapped = Number((min + Math.round((wanted - min) / step) * step).toFixed(10));
    const next = wanted >= max ? max : Math.min(Math.max(snapped, min), max);
    if (next === value) return;
    this.events.push("change");
    onChange(next);
  }
}

function contains({ position, size }: Box, point: Vec2): boolean {
  return point.every((value, axis) => value >= position[axis] && value < position[axis] + size[axis]);
}
