import type { Output } from "../../ecs/plugin.ts";
import type { System } from "../../ecs/system.ts";
import type { PassTime } from "../../gpu/index.ts";
import type { Probe } from "../probe.ts";
import { SHEET_PASS } from "./sheet-pass.ts";

/** How many frames the graph shows. */
export const HISTORY = 140;
/** Figures are means over this long, so that they stand still enough to be read. */
const PERIOD_MILLISECONDS = 500;

/** Names with their milliseconds a frame, the slowest first. */
export type Costs = readonly (readonly [name: string, milliseconds: number])[];

/** What recent frames took. All times are in milliseconds. */
export class Timings implements Probe {
  /** Oldest first. `whole` is from the end of the frame before, and `cpu` leaves out waits. */
  readonly history: { whole: number; cpu: number }[] = [];
  /** The means of the last period. */
  means = { whole: 0, cpu: 0, systems: [] as Costs, passes: [] as Costs };
  #period = newPeriod();
  #previousEnd: number | undefined;
  #first = true;
  #waited: number;

  constructor(private readonly output: Pick<Output, "waitedMilliseconds">) {
    this.#waited = output.waitedMilliseconds;
  }

  beforeFrame(): void {
    this.#waited = this.output.waitedMilliseconds;
  }

  /** Waiting for the GPU or the display is not the drawing system's work. */
  afterSystem({ name, stage }: System, start: number, end: number): void {
    const waited = stage === "render" ? this.output.waitedMilliseconds - this.#waited : 0;
    this.#waited += waited;
    add(this.#period.systems, name, Math.max(end - start - waited, 0));
  }

  afterPasses(passes: readonly PassTime[]): void {
    this.#period.timedFrames++;
    for (const { name, milliseconds } of passes) if (name !== SHEET_PASS) add(this.#period.passes, name, milliseconds);
  }

  afterFrame(start: number, end: number, cpu: number): void {
    const whole = end - (this.#previousEnd ?? start);
    this.#previousEnd = end;
    if (this.history.push({ whole, cpu }) > HISTORY) this.history.shift();
    const period = this.#period;
    const frames = ++period.frames;
    period.whole += whole;
    period.cpu += cpu;
    const ended = period.whole >= PERIOD_MILLISECONDS;
    if (!ended && !this.#first) return;
    this.means = {
      whole: period.whole / frames,
      cpu: period.cpu / frames,
      systems: rank(period.systems, frames),
      passes: rank(period.passes, period.timedFrames),
    };
    if (!ended) return;
    this.#first = false;
    this.#period = newPeriod();
  }
}

function newPeriod(): Record<"frames" | "timedFrames" | "whole" | "cpu", number> &
  Record<"systems" | "passes", Map<string, number>> {
  return { frames: 0, timedFrames: 0, whole: 0, cpu: 0, systems: new Map(), passes: new Map() };
}

function add(totals: Map<string, number>, name: string, milliseconds: number): void {
  totals.set(name, (totals.get(name) ?? 0) + milliseconds);
}

function rank(totals: Map<string, number>, frames: number): Costs {
  return Array.from(totals, ([name, total]) => [name, total / frames] as const).sort((a, b) => b[1] - a[1]);
}
