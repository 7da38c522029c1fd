import { type Button, type Control, isButton } from "./buttons.ts";
import { ChangeQueue, type Changes } from "./changes.ts";

const NO_BUTTONS: readonly Button[] = [];

/** What `Input` has in common with each of its gamepads. */
export interface Shared {
  readonly bindings: Map<string, readonly Button[]>;
  readonly isPaused: () => boolean;
}

/**
 * The state of buttons and of the actions bound to them. A press is seen by exactly one tick and exactly one frame,
 * however many ticks a frame has.
 */
export class Controls {
  /** @internal */
  readonly ticks = new ChangeQueue();
  /** @internal */
  readonly frames = new ChangeQueue();
  readonly #values = new Map<string, number>();
  readonly #held = new Set<string>();
  readonly #simulated = new Map<string, number>();
  /** Held, but hidden until released. */
  readonly #consumed = new Set<string>();
  /** Pressed during a pause, so ticks are not told of the release either. */
  readonly #missedByTicks = new Set<string>();

  /** @internal */
  constructor(protected readonly shared: Shared) {}

  /** From 0 to 1. Only sticks and triggers give what lies between. */
  value(control: Control): number {
    const buttons = this.buttonsOf(control);
    let value = this.#consumed.has(control)
      ? 0
      : Math.max(this.#values.get(control) ?? 0, this.#simulated.get(control) ?? 0);
    for (const button of buttons) value = Math.max(value, this.value(button));
    return value;
  }

  /** From -1 to 1. */
  axis(negative: Control, positive: Control): number {
    return this.value(positive) - this.value(negative);
  }

  /** Two axes as one direction, no longer than 1, so that diagonals are not faster. */
  vector(negativeX: Control, positiveX: Control, negativeY: Control, positiveY: Control): { x: number; y: number } {
    const x = this.axis(negativeX, positiveX);
    const y = this.axis(negativeY, positiveY);
    const length = Math.max(Math.sqrt(x * x + y * y), 1);
    return { x: x / length, y: y / length };
  }

  /** A stick or trigger is down from half way. */
  isDown(control: Control): boolean {
    for (const button of this.buttonsOf(control)) if (this.isDown(button)) return true;
    return this.#isActive(control) && !this.#consumed.has(control);
  }

  /** As `isDown`, but also when consumed: whoever consumed a press follows the drag with this. */
  isHeld(control: Control): boolean {
    for (const button of this.buttonsOf(control)) if (this.#isActive(button)) return true;
    return this.#isActive(control);
  }

  /** Whether it has gone down since the last tick, or outside the fixed stages, since the last frame. */
  wasPressed(control: Control): boolean {
    return this.visible.pressed.has(this.known(control));
  }

  /** Whether it has come up since the last tick, or outside the fixed stages, since the last frame. */
  wasReleased(control: Control): boolean {
    return this.visible.released.has(this.known(control));
  }

  /**
   * Swallows a press: later systems see neither it, nor the hold, nor the release, under any action that shares the
   * button. To hide it from ticks, call this in the `input` stage.
   */
  consume(control: Control): void {
    const sources = [control, ...this.buttonsOf(control)];
    for (const source of sources) if (this.#isActive(source)) this.#consumed.add(source);
    for (const source of sources) {
      if (!this.#consumed.has(source) && !this.visible.pressed.has(source)) continue;
      for (const each of this.#affectedBy(source)) {
        if (this.isDown(each)) continue;
        for (const changes of [this.ticks.current, this.ticks.next, this.frames.current, this.frames.next]) {
          if (changes.pressed.delete(each)) changes.released.delete(each);
          changes.repeated.delete(each);
        }
      }
    }
  }

  /** Holds a control as a player would, for bots and tests. It stays so until it is set to 0. */
  simulate(control: Control, value: number | boolean = 1): void {
    const level = Math.min(Math.max(Number(value), 0), 1);
    if (Number.isNaN(level))
      throw new TypeError(`Cannot simulate "${control}" at ${value}. Give a number from 0 to 1.`);

    // Bots set their sticks in every tick, and mostly that presses and releases nothing.
    const wasHeld = (this.#simulated.get(this.known(control)) ?? 0) > 0;
    if (wasHeld === level > 0) this.#simulated.set(control, level);
    else this.#change(control, () => this.#simulated.set(control, level));
  }

  /** @internal */
  setButton(button: Button, down: boolean, value: number = Number(down)): void {
    this.#values.set(button, value);
    if (down === this.#held.has(button)) return;
    this.#change(button, () => (down ? this.#held.add(button) : this.#held.delete(button)));
  }

  /** Called as a button goes down. True consumes the press before anything can see it. */
  protected intercept(_button: Button): boolean {
    return false;
  }

  protected get held(): ReadonlySet<Button> {
    return this.#held as Set<Button>;
  }

  protected get visible(): Changes {
    return this.ticks.running ? this.ticks.current : this.frames.current;
  }

  /** Notes something for the next frame to see, and for the next tick unless the game is paused. */
  protected note(write: (changes: Changes) => void): void {
    write(this.frames.incoming);
    if (!this.shared.isPaused()) write(this.ticks.incoming);
  }

  protected repeat(button: Button): void {
    if (!this.isDown(button)) return;
    for (const each of this.#affectedBy(button)) this.note(({ repeated }) => repeated.add(each));
  }

  /** None, for a control that is itself a button. */
  protected buttonsOf(control: Control): readonly Button[] {
    return this.shared.bindings.get(this.known(control)) ?? NO_BUTTONS;
  }

  protected known(control: Control): string {
    const { bindings } = this.shared;
    if (bindings.has(control) || isButton(control)) return control;
    const actions = [...bindings.keys()].join(", ") || "none";
    throw new TypeError(`"${control}" is neither a button nor an action. The actions are: ${actions}.`);
  }

  #isActive(control: string): boolean {
    return this.#held.has(control) || (this.#simulated.get(control) ?? 0) > 0;
  }

  #affectedBy(control: string): string[] {
    const affected = [control];
    for (const [action, buttons] of this.shared.bindings)
      if (buttons.includes(control as Button)) affected.push(action);
    return affected;
  }

  /** Applies a change to one control, and notes the presses and releases that follow from it. */
  #change(control: string, apply: () => void): void {
    const affected = this.#affectedBy(control);
    const before = affected.map((each) => this.isDown(each));
    const wasActive = this.#isActive(control);
    apply();
    if (!this.#isActive(control)) this.#consumed.delete(control);
    else if (!wasActive && isButton(control) && this.intercept(control)) this.#consumed.add(control);
    affected.forEach((each, index) => {
      if (this.isDown(each) === before[index]) return;
      if (before[index]) this.#noteRelease(each);
      else this.#notePress(each);
    });
  }

  #notePress(control: string): void {
    this.note(({ pressed }) => pressed.add(control));
    if (this.shared.isPaused()) this.#missedByTicks.add(control);
    else this.#missedByTicks.delete(control);
  }

  #noteRelease(control: string): void {
    this.frames.incoming.released.add(control);
    if (!this.#missedByTicks.delete(control)) this.ticks.incoming.released.add(control);
  }
}
