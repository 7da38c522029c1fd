/** After a stall the game loses time, rather than running a burst of ticks that makes the next frame later still. */
const MAX_FRAME_SECONDS = 0.25;
/** In ticks. Rounding must not turn one tick a frame into an occasional two. */
const TOLERANCE = 1e-6;
const MAX_SCALE = 100;

/** The clock. All times are in seconds. */
export class Time {
  /** The time that the running system should advance by: one tick's in the fixed stages, else this frame's. */
  delta = 0;
  /** Since the start, on the same clock as `delta`. */
  elapsed = 0;
  /** This frame's own length, whatever `paused` and `scale` are. For menus and music. */
  realDelta = 0;
  /** While true, no tick begins, and frames have a `delta` of 0. */
  paused = false;
  /** Fixed ticks begun so far. */
  tick = 0;
  /** Frames begun so far. */
  frame = 0;
  /** Where this frame falls between the last two ticks: 0 at the one before, 1 at the latest. */
  blend = 1;
  /** The length of a tick. */
  readonly fixedDelta: number;
  #scale = 1;
  #frameDelta = 0;
  #frameElapsed = 0;
  /** How far the simulation has run ahead of the frame, in ticks. */
  #lead = 0;

  /** @internal */
  constructor(ticksPerSecond: number = 60) {
    if (!(ticksPerSecond >= 1 && ticksPerSecond <= 10_000))
      throw new RangeError(`Cannot run ${ticksPerSecond} ticks a second.`);
    this.fixedDelta = 1 / ticksPerSecond;
  }

  /** How fast the game runs, from 0 to 100. Ticks keep their length and come more or less often, so results do not change. */
  get scale(): number {
    return this.#scale;
  }

  set scale(scale: number) {
    if (!(scale >= 0 && scale <= MAX_SCALE))
      throw new RangeError(`time.scale is from 0 to ${MAX_SCALE}, not ${scale}.`);
    this.#scale = scale;
  }

  /** @internal */
  beginFrame(seconds: number): void {
    this.frame++;
    this.realDelta = Math.min(Math.max(seconds, 0), MAX_FRAME_SECONDS);
    this.#frameDelta = this.paused ? 0 : this.realDelta * this.#scale;
    this.#frameElapsed += this.#frameDelta;
    this.#lead -= this.#frameDelta / this.fixedDelta;
    this.endTicks();
  }

  /** @internal Whether the simulation has yet to reach this frame. Ticks that a pause holds up run when it ends. */
  get tickIsDue(): boolean {
    return !this.paused && this.#lead < -TOLERANCE;
  }

  /** @internal Gives up the ticks that are due. */
  dropTicks(): void {
    this.#frameElapsed += Math.min(this.#lead, 0) * this.fixedDelta;
    this.#lead = Math.max(this.#lead, 0);
  }

  /** @internal */
  beginTick(): void {
    this.tick++;
    this.#lead++;
    this.delta = this.fixedDelta;
    this.elapsed = this.tick * this.fixedDelta;
  }

  /** @internal */
  endTicks(): void {
    this.delta = this.paused ? 0 : this.#frameDelta;
    this.elapsed = this.#frameElapsed;
    this.blend = Math.min(1 - this.#lead, 1);
  }
}
