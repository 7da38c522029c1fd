import type { SystemProbe } from "../ecs/schedule.ts";

/** Watches an app's frames, and changes nothing in its world. Times are those of `performance.now`. */
export interface Probe extends SystemProbe {
  /** `seconds` is what the frame will advance by: 0 while the app is held. */
  beforeFrame?(seconds: number): void;
  /** `cpuMilliseconds` leaves out waits for the GPU. It is not called for a frame that ends the app with an error. */
  afterFrame?(start: number, end: number, cpuMilliseconds: number): void;
  /** A system threw, and live editing has kept the app open. */
  afterFault?(error: unknown): void;
  /** New code has been swapped in. */
  afterReload?(): void;
}
