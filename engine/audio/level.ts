import { saturate } from "../base/numbers.ts";

/** A volume that can move evenly to a new value. */
export class Level {
  value: number;
  target: number;
  #secondsLeft = 0;

  constructor(volume: number) {
    this.value = this.target = checkVolume(volume);
  }

  fadeTo(volume: number, seconds: number): this {
    this.#secondsLeft = checkSeconds(seconds);
    this.target = checkVolume(volume);
    if (seconds === 0) this.value = this.target;
    return this;
  }

  advance(seconds: number): void {
    if (seconds >= this.#secondsLeft) this.value = this.target;
    else this.value += ((this.target - this.value) * seconds) / this.#secondsLeft;
    this.#secondsLeft = Math.max(this.#secondsLeft - seconds, 0);
  }
}

/** A volume that is worked out, as from a speed, may stray past either end, so that is no error. */
export function checkVolume(volume: number): number {
  if (!Number.isFinite(volume)) throw new TypeError(`A volume is a number from 0 to 1, not ${Bun.inspect(volume)}.`);
  return saturate(volume);
}

export function checkSeconds(seconds: number): number {
  if (Number.isFinite(seconds) && seconds >= 0) return seconds;
  throw new TypeError(`A fade takes a number of seconds, not ${Bun.inspect(seconds)}.`);
}
