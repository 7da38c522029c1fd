/** After a stall the game loses time, rather than running a burst of ticks that makes the next frame later still. */
const MAX_FRAME_SECONDS = 0.25;
/** In ticks. Rounding must not turn one tick a frame into an occasional two. */
const TOLERANCE = 1e-6;

/** The clock. All times are in seconds. */
export class Time {
  /** The time that the running system should advance by: one tick's in the fixed stages, else this frame's. */
  delta = 0;
  /** Since the start, on the same clock as `delta`. */
  elapsed = 0;
  /** Fixed ticks and frames begun so far. */
  tick = 0;
  frame = 0;
  /** Where this frame falls between the last two ticks: 0 at the one before, 1 at the latest. */
  blend = 1;
  readonly fixedDelta: number;
  #frameDelta = 0;
  #frameElapsed = 0;
  /** How far the simulation has run ahead of the frame, in ticks. */
  #lead = 0;

  constructor(ticksPerSecond: number = 60) {
    if (!(ticksPerSecond >= 1 && ticksPerSecond <= 10_000))
      throw new RangeError(`Cannot run ${ticksPerSecond} ticks a second.`);
    this.fixedDelta = 1 / ticksPerSecond;
  }

  /** @internal Starts a frame, and returns how many ticks it takes for the simulation to reach or pass it. */
  beginFrame(seconds: number): number {
    this.frame++;
    this.#frameDelta = Math.min(Math.max(seconds, 0), MAX_FRAME_SECONDS);
    this.#frameElapsed += this.#frameDelta;
    this.#lead -= this.#frameDelta / this.fixedDelta;
    const ticks = Math.max(Math.ceil(-this.#lead - TOLERANCE), 0);
    this.#lead += ticks;
    this.blend = Math.min(1 - this.#lead, 1);
    this.endTicks();
    return ticks;
  }

  /** @internal */
  beginTick(): void {
    this.tick++;
    this.delta = this.fixedDelta;
    this.elapsed = this.tick * this.fixedDelta;
  }

  /** @internal */
  endTicks(): void {
    this.delta = this.#frameDelta;
    this.elapsed = this.#frameElapsed;
  }
}
