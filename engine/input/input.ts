import type { Key, WindowEvent } from "../platform/events.ts";
import type { Window } from "../platform/window.ts";
import {
  type ActionBindings,
  type Button,
  type Control,
  checkBindings,
  deviceOf,
  type InputDevice,
  isButton,
  isTypingKey,
  PAD_BUTTONS,
  type PadButton,
} from "./buttons.ts";
import { Controls } from "./controls.ts";
import { completeRumble, Gamepad, type RumbleOptions } from "./gamepad.ts";
import { labelOf } from "./labels.ts";

/** In pixels. A nudge of the desk should not take the hints away from a gamepad. */
const DELIBERATE_MOVEMENT = 3;

/** The keyboard, the mouse and all gamepads together, and the actions bound to them. */
export class Input extends Controls {
  /** In pixels from the top left. Undefined until the mouse has been over the window. */
  pointer: { x: number; y: number } | undefined;
  readonly #window: Window | undefined;
  #gamepads: readonly Gamepad[] = [];
  #latestGamepad: Gamepad | undefined;
  #device: InputDevice = "keyboard";
  #deadZone = 0.2;
  #relativeMouse = false;
  #textEntry = false;
  #answer: ((button: Button | undefined) => void) | undefined;

  /** @internal */
  constructor(isPaused: () => boolean = () => false, window?: Window) {
    super({ bindings: new Map(), isPaused });
    this.#window = window;
  }

  /** Names actions and says which buttons trigger them. Binding an action again replaces its buttons. */
  bind(bindings: ActionBindings): void {
    checkBindings(bindings);
    for (const [action, buttons] of Object.entries(bindings)) this.shared.bindings.set(action, [...buttons]);
  }

  /** A copy of every action's buttons, as plain data to save and to give to `bind` again. */
  get bindings(): Record<string, Button[]> {
    return Object.fromEntries([...this.shared.bindings].map(([action, buttons]) => [action, [...buttons]]));
  }

  /** Waits for the next button to be pressed, and consumes it. Gives undefined if aborted, or if another wait begins. */
  nextButton(signal?: AbortSignal): Promise<Button | undefined> {
    this.#answer?.(undefined);
    return new Promise((resolve) => {
      const abort = (): void => answer(undefined);
      const answer = (button: Button | undefined): void => {
        this.#answer = undefined;
        signal?.removeEventListener("abort", abort);
        resolve(button);
      };
      this.#answer = answer;
      signal?.addEventListener("abort", abort);
      if (signal?.aborted) abort();
    });
  }

  /** What the player last used. */
  get device(): InputDevice {
    return this.#device;
  }

  /**
   * A button's name for hints, as the player's keyboard or pad shows it. For an action it names the first button that
   * suits `device`, with keyboard and mouse counted as one, or else the first of all, or else gives "".
   */
  label(control: Control, device: InputDevice = this.#device): string {
    const buttons = isButton(control) ? [control] : this.buttonsOf(control);
    const button = buttons.find((each) => (deviceOf(each) === "gamepad") === (device === "gamepad")) ?? buttons[0];
    if (!button) return "";
    const character = deviceOf(button) === "keyboard" ? this.#window?.characterOf(button as Key) : undefined;
    return labelOf(button, (this.#latestGamepad ?? this.#gamepads[0])?.layout ?? "xbox", character);
  }

  /** The gamepads that are plugged in, oldest first. */
  get gamepads(): readonly Gamepad[] {
    return this.#gamepads;
  }

  /** The radius within which a stick counts as centred. Default: 0.2. */
  get deadZone(): number {
    return this.#deadZone;
  }

  set deadZone(radius: number) {
    if (!(radius >= 0 && radius < 1)) throw new RangeError(`A dead zone is at least 0 and below 1, not ${radius}.`);
    this.#deadZone = radius;
  }

  /** Shakes the gamepad that the player is using. It does nothing while they use the keyboard or mouse. */
  rumble(rumble: RumbleOptions = {}): void {
    const complete = completeRumble(rumble);
    if (this.#device === "gamepad") this.#latestGamepad?.rumble(complete);
  }

  /** Hides the pointer and holds it in the window, so that `movement` never meets an edge. */
  get relativeMouse(): boolean {
    return this.#relativeMouse;
  }

  set relativeMouse(relative: boolean) {
    this.#relativeMouse = relative;
    if (this.#window) this.#window.relativeMouse = relative;
  }

  /** How far the mouse has moved, in pixels. */
  get movement(): Readonly<{ x: number; y: number }> {
    return this.visible.movement;
  }

  /** How far the wheel has turned, in notches. Right and down are positive. */
  get wheel(): Readonly<{ x: number; y: number }> {
    return this.visible.wheel;
  }

  /** Whether a held key has repeated, as it does when typing. The first press does not count. */
  wasRepeated(control: Control): boolean {
    return this.visible.repeated.has(this.known(control));
  }

  /** While on, typing goes to `typed` and `edit`, and the keys that type press nothing. */
  get textEntry(): boolean {
    return this.#textEntry;
  }

  set textEntry(on: boolean) {
    this.#textEntry = on;
    if (this.#window) this.#window.textEntry = on;
  }

  /** What has been typed under `textEntry`, with "\b" for each Backspace. */
  get typed(): string {
    return this.visible.typed;
  }

  /** `text` after what has been typed. Backspace removes a whole character, with its accents. */
  edit(text: string): string {
    let edited = text;
    for (const character of this.typed) {
      if (character !== "\b") edited += character;
      else edited = edited.slice(0, new Intl.Segmenter().segment(edited).containing(edited.length - 1)?.index);
    }
    return edited;
  }

  /** Swallows a press, on the gamepads too: later systems see neither it, nor the hold, nor the release. */
  override consume(control: Control): void {
    super.consume(control);
    for (const gamepad of this.#gamepads) gamepad.consume(control);
  }

  /** Moves the pointer to a place in pixels, for bots and tests. */
  simulatePointer({ x, y }: { x: number; y: number }): void {
    if (!Number.isFinite(x) || !Number.isFinite(y)) throw new TypeError("simulatePointer takes { x, y }, in pixels.");
    const from = this.pointer ?? { x, y };
    this.handle({ type: "pointer", x, y, deltaX: x - from.x, deltaY: y - from.y });
  }

  /** Types, for bots and tests. "\b" is Backspace. */
  simulateText(text: string): void {
    this.handle({ type: "text", text });
  }

  /** @internal */
  handle(event: WindowEvent): void {
    switch (event.type) {
      case "button":
        if (event.down) this.#device = deviceOf(event.button);
        this.setButton(event.button, event.down);
        break;
      case "repeat":
        if (event.key === "Backspace") this.#type("\b");
        this.repeat(event.key);
        break;
      case "text":
        this.#type(event.text);
        break;
      case "focus":
        // The release of a key goes to whichever window has the focus by then. Gamepads still report theirs.
        if (!event.focused)
          for (const button of this.held) if (deviceOf(button) !== "gamepad") this.setButton(button, false);
        break;
      case "pointer":
        this.pointer = { x: event.x, y: event.y };
        if (Math.hypot(event.deltaX, event.deltaY) >= DELIBERATE_MOVEMENT) this.#device = "mouse";
        this.#add("movement", event);
        break;
      case "wheel":
        this.#device = "mouse";
        this.#add("wheel", event);
        break;
      case "padAdded":
        this.#gamepads = [...this.#gamepads, new Gamepad(this.shared, event, this.#window)];
        break;
      case "padRemoved":
      case "padButton":
      case "padAxis":
        this.#handleGamepad(event);
    }
  }

  protected override intercept(button: Button): boolean {
    if (this.#answer) {
      for (const gamepad of this.#gamepads) gamepad.consume(button);
      this.#answer(button);
      return true;
    }
    if (button === "Backspace") this.#type("\b");
    return this.textEntry && isTypingKey(button);
  }

  #handleGamepad(event: Extract<WindowEvent, { type: "padRemoved" | "padButton" | "padAxis" }>): void {
    const gamepad = this.#gamepads.find(({ id }) => id === event.id);
    if (!gamepad) return;
    if (event.type === "padButton") this.#setPadButton(gamepad, event.button, Number(event.down));
    else if (event.type === "padAxis") {
      for (const [button, value] of gamepad.move(event.axis, event.value, this.#deadZone))
        this.#setPadButton(gamepad, button, value);
    } else {
      for (const button of PAD_BUTTONS) this.#setPadButton(gamepad, button, 0);
      // No further tick or frame will clear these, and a game may still hold the pad.
      for (const queue of [gamepad.ticks, gamepad.frames]) queue.current.clear();
      this.#gamepads = this.#gamepads.filter((each) => each !== gamepad);
      if (this.#latestGamepad === gamepad) this.#latestGamepad = undefined;
      if (this.#device === "gamepad" && this.#gamepads.length === 0) this.#device = "keyboard";
    }
  }

  #setPadButton(gamepad: Gamepad, button: PadButton, value: number): void {
    if (gamepad.setLevel(button, value)) {
      this.#device = "gamepad";
      this.#latestGamepad = gamepad;
    }
    const levels = this.#gamepads.flatMap((each) => each.levels.get(button) ?? []);
    this.setButton(
      button,
      levels.some(({ down }) => down),
      Math.max(...levels.map((level) => level.value)),
    );
  }

  #add(total: "movement" | "wheel", { deltaX, deltaY }: { deltaX: number; deltaY: number }): void {
    this.note((changes) => {
      changes[total].x += deltaX;
      changes[total].y += deltaY;
    });
  }

  #type(text: string): void {
    if (!this.textEntry) return;
    this.note((changes) => {
      changes.typed += text;
    });
  }
}
