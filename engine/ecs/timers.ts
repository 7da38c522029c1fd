import { defineComponent } from "./component.ts";
import type { EntityRef } from "./entity.ts";
import { defineEvent } from "./events.ts";
import { bool, f64 } from "./fields.ts";
import type { SystemContext } from "./system.ts";

/** In seconds. Sixty sixtieths must add up to a second. */
export const TIME_TOLERANCE = 1e-9;

/**
 * Counts `elapsed` up to `seconds`, in ticks. `finished` is true in the one tick that gets there. It then stops, or with
 * `repeat` goes round again. Set `elapsed` to 0 to restart it.
 */
export const Timer = defineComponent("Timer", {
  seconds: f64(1),
  repeat: bool(false),
  elapsed: f64(0),
  finished: bool(false),
});

/** Sent each time that a `Timer` finishes. */
export const TimerFinished = defineEvent<{ entity: EntityRef }>("TimerFinished");

/** The entity is despawned when `seconds` has counted down. */
export const Lifetime = defineComponent("Lifetime", { seconds: f64(1) });

/** For the `when` of a system in a fixed stage: it runs once in each period of this length. */
export function every(seconds: number): (context: SystemContext) => boolean {
  if (!(seconds > 0)) throw new RangeError(`every takes seconds above 0, not ${seconds}.`);
  const periodAt = (moment: number): number => Math.floor((moment + TIME_TOLERANCE) / seconds);
  return ({ time }) => periodAt(time.elapsed) > periodAt(time.elapsed - time.delta);
}

export function advanceTimers({ world, time }: SystemContext): void {
  const { seconds, repeat, elapsed, finished } = world.store(Timer);
  for (const entity of world.having(Timer)) {
    // Even the shortest timer takes a tick, so that one which is done differs from one that has not begun.
    const length = Math.max(seconds[entity], time.delta);
    finished[entity] = 0;
    if (elapsed[entity] >= length && !repeat[entity]) continue;
    elapsed[entity] += time.delta;
    if (elapsed[entity] < length - TIME_TOLERANCE) continue;
    elapsed[entity] = repeat[entity] ? Math.max(elapsed[entity] - length, 0) % length : length;
    finished[entity] = 1;
    world.send(TimerFinished, { entity: world.ref(entity) });
  }

  const left = world.store(Lifetime).seconds;
  for (const entity of world.having(Lifetime)) {
    left[entity] -= time.delta;
    if (left[entity] < TIME_TOLERANCE) world.despawn(entity);
  }
}
