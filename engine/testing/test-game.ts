import type { RunningApp } from "../app/running-app.ts";
import { BunsenError } from "../base/errors.ts";
import { consoleLog, type Log } from "../base/log.ts";
import { checkOptions } from "../base/options.ts";
import type { RgbaImage } from "../base/rgba-image.ts";
import type { Report } from "../base/settings.ts";
import type { Random } from "../ecs/random.ts";
import type { SystemContext } from "../ecs/system.ts";
import type { Time } from "../ecs/time.ts";
import type { World } from "../ecs/world.ts";
import type { Control } from "../input/buttons.ts";
import { Input } from "../input/input.ts";
import { Display } from "../scene/display.ts";
import { Ui } from "../ui/ui.ts";
import { findControl } from "./find-control.ts";
import type { Logged } from "./test-log.ts";

/** How long `until` waits, and what for. */
export interface UntilOptions {
  /** The limit, in seconds of play. Default: 60. */
  seconds?: number;
  /** For the failure, such as "the door to open". Default: the condition's source. */
  what?: string;
}

/** Long enough for a game that pauses for effect to carry on by itself. */
const MAX_PAUSED_SECONDS = 10;
/** Timers and loads, and the test's own timeout, get a turn only when the loop gives up a whole task. */
const FRAMES_BETWEEN_YIELDS = 60;
const MAX_ERRORS_SHOWN = 5;

/** A game in the hands of a test. It is also a `SystemContext`, so the game's own functions take it. */
export class TestGame implements SystemContext, Disposable {
  /** The game's entities and resources. */
  readonly world: World;
  /** The game's clock. */
  readonly time: Time;
  /** The game's seeded random numbers. */
  readonly random: Random;
  /** The game's log, which writes to `logged`. */
  readonly log: Log;
  /** Asks the game to end, which sets `quitting`. */
  readonly quit: () => void;
  readonly #app: RunningApp;
  readonly #frameSeconds: number;
  readonly #owned: DisposableStack;
  readonly #held = new Set<Control>();
  #advancing = false;

  /** @internal */
  constructor(
    app: RunningApp,
    frameSeconds: number,
    /** What the game has logged. Errors that are still here at its end fail the test. */
    readonly logged: Logged,
    owned: DisposableStack,
  ) {
    ({ world: this.world, time: this.time, random: this.random, log: this.log, quit: this.quit } = app);
    this.#app = app;
    this.#frameSeconds = frameSeconds;
    this.#owned = owned;
  }

  /** Runs this many frames, whether or not the game is paused. */
  async frames(count: number): Promise<void> {
    const end = this.time.frame + wholeNumber("frames", count);
    await this.#advance(() => this.time.frame >= end);
  }

  /** Runs the frames of this many seconds, whether or not the game is paused. */
  async seconds(seconds: number): Promise<void> {
    await this.frames(this.#framesIn(seconds));
  }

  /** Runs exactly this many fixed ticks. Fails if the game stays paused. */
  async ticks(count: number): Promise<void> {
    const { time } = this;
    const end = time.tick + wholeNumber("ticks", count);
    let pausedSeconds = 0;
    const isDone = (): boolean => {
      if (time.tick >= end) return true;
      pausedSeconds = this.#paused ? pausedSeconds + this.#frameSeconds : 0;
      if (pausedSeconds <= MAX_PAUSED_SECONDS) return false;
      const progress = `Only ${count - (end - time.tick)} of ${count} ticks ran`;
      throw new BunsenError(`${progress}, because the game is paused. Resume it, or advance by frames or seconds.`);
    };
    // The last frame is cut short, where a whole one would run too many.
    await this.#advance(isDone, () => Math.min(this.#frameSeconds, ((end - time.tick) * time.fixedDelta) / time.scale));
  }

  /** Runs frames until `condition` gives something truthy, and returns that. Fails at the limit, or if the game quits. */
  async until<Found>(condition: () => Found, options: UntilOptions = {}): Promise<NonNullable<Exclude<Found, false>>> {
    if (typeof condition !== "function") throw new TypeError("until takes a function, such as () => score() > 0.");
    checkOptions("until", options, ["seconds", "what"]);
    const { seconds = 60, what = String(condition).replace(/^\(\) *=> */, "") } = options;
    const end = this.time.frame + this.#framesIn(seconds);
    let found: unknown;
    await this.#advance(() => {
      found = condition();
      if (found instanceof Promise) throw new TypeError("The condition of until cannot be async.");
      if (found) return true;
      if (this.quitting) throw new BunsenError(`The game quit while the test waited for: ${what}\n${this.#situation}`);
      if (this.time.frame < end) return false;
      throw new BunsenError(`Waited ${seconds} s of play in vain for: ${what}\n${this.#situation}`);
    });
    return found as NonNullable<Exclude<Found, false>>;
  }

  /** @internal Runs every recorded frame, even if the game quits before the last. */
  finishReplay(): Promise<void> {
    return this.#advance(() => this.#app.scriptedSeconds?.() === undefined);
  }

  /** Holds actions or buttons down until they are released. */
  hold(...controls: Control[]): void {
    for (const control of controls) this.push(control, 1);
  }

  /** Holds an action, a trigger or a direction of a stick part of the way, from 0 to 1. */
  push(control: Control, value: number): void {
    if (!(value >= 0 && value <= 1))
      throw new RangeError(`Push "${control}" from 0 to 1, not ${value}. Each direction is a control of its own.`);
    this.#input.simulate(control, value);
    this.#held.add(control);
  }

  /** Lets go of these, or of all that the test holds. */
  release(...controls: Control[]): void {
    for (const control of controls.length > 0 ? controls : this.#held) {
      this.#input.simulate(control, 0);
      this.#held.delete(control);
    }
  }

  /** Presses each in turn: down for a frame, then up for a frame. */
  async tap(...controls: Control[]): Promise<void> {
    for (const control of controls) {
      this.hold(control);
      await this.frames(1);
      this.release(control);
      await this.frames(1);
    }
  }

  /** Moves the pointer to a place, in pixels from the top left. */
  point(place: { x: number; y: number }): void {
    this.#input.simulatePointer(place);
  }

  /** Clicks a place, or the button or toggle with this text or id. Fails if a player could not use that control. */
  async click(target: string | { x: number; y: number }): Promise<void> {
    // Nothing is on the screen before the first frame.
    if (this.time.frame === 0) await this.frames(1);
    const named = typeof target === "string";
    this.point(named ? findControl(this.#ui.shown, target, this.world.resource(Display).size).center : target);
    await this.tap("MouseLeft");
    if (named && !this.#ui.events.some((event) => event === "press" || event === "change"))
      throw new BunsenError(`A click on "${target}" did nothing. It may be disabled, or behind something modal.`);
  }

  /** Types text, and runs the frame that sees it. "\b" is Backspace. */
  async type(text: string): Promise<void> {
    if (!this.#input.textEntry)
      throw new BunsenError("The game takes no text while input.textEntry is off. To press a key, use tap.");
    this.#input.simulateText(text);
    await this.frames(1);
  }

  /** Every text of the last frame's UI, in the order they were drawn. */
  get texts(): string[] {
    return this.#ui.shown.flatMap(({ kind, text }) => (kind === "label" && text) || []);
  }

  /** Whether the game has asked to end. A test can still advance it. */
  get quitting(): boolean {
    return this.#app.quitting;
  }

  /** A digest of the world's simulated state. */
  get stateHash(): string {
    return this.report().stateHash;
  }

  /** What `--report` would write. */
  report(): Report {
    return this.#app.report();
  }

  /** Gives the errors that the game has logged, so that they do not fail the test. */
  takeErrors(): string[] {
    return this.logged.errors.splice(0);
  }

  /** The last frame. */
  async screenshot(): Promise<RgbaImage> {
    if (this.#app.settings.drawing === "never")
      throw new BunsenError("A screenshot needs the renderer: startGame(app, { render: true }).");
    if (this.time.frame === 0) await this.frames(1);
    return this.#app.screenshot();
  }

  /** Ends the game. Throws if it logged an error, as validation errors are, or leaked a GPU object. */
  [Symbol.dispose](): void {
    if (this.#owned.disposed) return;
    this.#owned.dispose();
    const { errors } = this.logged;
    const { leakedObjects } = this.report();
    const lines = [...new Set(errors)].slice(0, MAX_ERRORS_SHOWN).map((error) => `  ${error}`);
    if (errors.length > 0)
      lines.unshift(`The game logged ${errors.length === 1 ? "an error" : `${errors.length} errors`}:`);
    if (leakedObjects > 0) lines.push(`GPU objects leaked: ${leakedObjects}.`);
    else if (errors.length > 0) lines.push("A test that expects an error takes it with game.takeErrors().");
    if (this.#advancing) lines.push("The game was still advancing when it ended. Is an `await` missing in the test?");
    if (lines.length === 0) return;
    // If the test has failed too, `using` wraps both errors in one, and bun test prints neither message.
    consoleLog.error(lines.join("\n"));
    throw new BunsenError(lines.join("\n"));
  }

  get #input(): Input {
    return this.world.resource(Input);
  }

  get #ui(): Ui {
    if (!this.world.hasResource(Ui)) throw new BunsenError("The game has no UI: uiPlugin() is not among its plugins.");
    return this.world.resource(Ui);
  }

  get #paused(): boolean {
    return this.time.paused || this.time.scale === 0;
  }

  get #situation(): string {
    const texts = this.world.hasResource(Ui) ? this.texts : [];
    const screen = texts.length > 0 ? ` The screen says: ${texts.join(" | ")}` : "";
    return `It is at tick ${this.time.tick}${this.#paused ? ", and paused" : ""}.${screen}`;
  }

  #framesIn(seconds: number): number {
    if (!(Number.isFinite(seconds) && seconds >= 0))
      throw new RangeError(`Seconds are a finite number from 0 up, not ${Bun.inspect(seconds)}.`);
    return Math.round(seconds / this.#frameSeconds);
  }

  async #advance(isDone: () => boolean, nextLength: () => number = () => this.#frameSeconds): Promise<void> {
    if (this.#advancing) throw new BunsenError("The game is already advancing. Is an `await` missing before this?");
    if (this.#owned.disposed) throw new BunsenError("The game has ended.");
    this.#advancing = true;
    try {
      while (!isDone()) {
        await this.#app.step(nextLength());
        if (this.time.frame % FRAMES_BETWEEN_YIELDS === 0) await new Promise(setImmediate);
      }
    } catch (error) {
      // Nobody awaits this any more, so the error would fail the next test. Disposing has failed the right one.
      if (!this.#owned.disposed) throw error;
      await new Promise(() => {});
    } finally {
      this.#advancing = false;
    }
  }
}

function wholeNumber(unit: string, count: number): number {
  if (Number.isInteger(count) && count >= 0) return count;
  throw new RangeError(`Advance by a whole number of ${unit}, not ${Bun.inspect(count)}.`);
}
