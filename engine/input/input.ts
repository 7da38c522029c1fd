import { KEYS, type Key, MOUSE_BUTTONS, type MouseButton, type WindowEvent } from "../platform/events.ts";

/** A key, by its position on the keyboard, or a mouse button. */
export type Button = Key | MouseButton;

/** A button, or an action that `bind` has named. */
export type Control = Button | (string & {});

/** What has happened since systems of one kind last looked. */
class Changes {
  readonly pressed = new Set<string>();
  readonly released = new Set<string>();
  readonly movement = { x: 0, y: 0 };
  readonly wheel = { x: 0, y: 0 };

  clear(): void {
    this.pressed.clear();
    this.released.clear();
    this.movement.x = this.movement.y = this.wheel.x = this.wheel.y = 0;
  }
}

const BUTTONS: ReadonlySet<string> = new Set([...KEYS, ...MOUSE_BUTTONS]);

/**
 * The keyboard and mouse, and the actions bound to them. A press is seen by exactly one tick and exactly one frame,
 * however many ticks a frame has.
 */
export class Input {
  /** In pixels from the top left. Undefined until the mouse has been over the window. */
  pointer: { x: number; y: number } | undefined;
  readonly #bindings = new Map<string, readonly Button[]>();
  readonly #held = new Set<string>();
  readonly #simulated = new Map<string, number>();
  readonly #sinceTick = new Changes();
  readonly #sinceFrame = new Changes();
  #visible = this.#sinceFrame;

  /** Names actions and says which buttons trigger them. Binding an action again replaces its buttons. */
  bind(actions: Readonly<Record<string, readonly Button[]>>): void {
    for (const [action, buttons] of Object.entries(actions)) {
      if (typeof buttons === "string") throw new TypeError(`Action "${action}" needs a list, such as ["${buttons}"].`);
      const stranger = buttons.find((button) => !BUTTONS.has(button));
      if (stranger)
        throw new TypeError(
          `Action "${action}": "${stranger}" is not a button. They look like KeyW, Space or MouseLeft.`,
        );
      if (BUTTONS.has(action)) throw new TypeError(`An action cannot be called "${action}", which is a button.`);
      this.#bindings.set(action, buttons);
    }
  }

  /** From 0 to 1. */
  value(control: Control): number {
    const buttons = this.#bindings.get(this.#known(control));
    let value = this.#held.has(control) ? 1 : (this.#simulated.get(control) ?? 0);
    if (buttons) for (const button of buttons) value = Math.max(value, this.value(button));
    return value;
  }

  /** From -1 to 1. */
  axis(negative: Control, positive: Control): number {
    return this.value(positive) - this.value(negative);
  }

  isDown(control: Control): boolean {
    return this.value(control) > 0;
  }

  wasPressed(control: Control): boolean {
    return this.#visible.pressed.has(this.#known(control));
  }

  wasReleased(control: Control): boolean {
    return this.#visible.released.has(this.#known(control));
  }

  /** How far the mouse has moved, in pixels. */
  get movement(): Readonly<{ x: number; y: number }> {
    return this.#visible.movement;
  }

  /** How far the wheel has turned, in notches. Right and down are positive. */
  get wheel(): Readonly<{ x: number; y: number }> {
    return this.#visible.wheel;
  }

  /** Holds a control as a player would, for bots and tests. It stays so until it is set to 0. */
  simulate(control: Control, value: number | boolean = 1): void {
    this.#change(this.#known(control), () => this.#simulated.set(control, Math.min(Math.max(Number(value), 0), 1)));
  }

  /** @internal */
  handle(event: WindowEvent): void {
    if (event.type === "button") this.#setButton(event.button, event.down);
    // The release of a key goes to whichever window has the focus by then.
    if (event.type === "focus" && !event.focused) for (const button of this.#held) this.#setButton(button, false);
    if (event.type === "pointer") this.pointer = { x: event.x, y: event.y };
    if (event.type !== "pointer" && event.type !== "wheel") return;
    for (const changes of [this.#sinceTick, this.#sinceFrame]) {
      const total = event.type === "wheel" ? changes.wheel : changes.movement;
      total.x += event.deltaX;
      total.y += event.deltaY;
    }
  }

  /** @internal */
  beginTick(): void {
    this.#visible = this.#sinceTick;
  }

  /** @internal */
  endTick(): void {
    this.#sinceTick.clear();
    this.#visible = this.#sinceFrame;
  }

  /** @internal */
  endFrame(): void {
    this.#sinceFrame.clear();
  }

  #setButton(button: string, down: boolean): void {
    this.#change(button, () => (down ? this.#held.add(button) : this.#held.delete(button)));
  }

  /** Applies a change to one control, and notes the presses and releases that follow from it. */
  #change(control: string, apply: () => void): void {
    const affected = [control];
    for (const [action, buttons] of this.#bindings) if (buttons.includes(control as Button)) affected.push(action);
    const before = affected.map((each) => this.isDown(each));
    apply();
    affected.forEach((each, index) => {
      if (this.isDown(each) === before[index]) return;
      for (const changes of [this.#sinceTick, this.#sinceFrame])
        (before[index] ? changes.released : changes.pressed).add(each);
    });
  }

  #known(control: Control): string {
    if (this.#bindings.has(control) || BUTTONS.has(control)) return control;
    throw new TypeError(
      `"${control}" is neither a button nor an action. The actions are: ${[...this.#bindings.keys()].join(", ") || "none"}.`,
    );
  }
}
