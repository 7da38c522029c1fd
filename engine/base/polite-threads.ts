import { dlopen } from "bun:ffi";

/** From Linux's `sched.h`. A batch thread gets its full share of time, but does not take a core by force as it wakes. */
const POLICY = { normal: 0, batch: 3 };
const THIS_THREAD = 0;

function openScheduler() {
  if (process.platform !== "linux") return undefined;
  try {
    return dlopen("libc.so.6", {
      sched_getscheduler: { args: ["i32"], returns: "i32" },
      sched_setscheduler: { args: ["i32", "i32", "ptr"], returns: "i32" },
    }).symbols;
  } catch {
    // With another C library the threads are ordinary ones, which is only a little less smooth.
    return undefined;
  }
}

/** Threads that `start` makes will not push the caller off its core when it wakes them. They inherit that from it. */
export function withPoliteThreads<Result>(start: () => Result): Result {
  const scheduler = openScheduler();
  if (scheduler?.sched_getscheduler(THIS_THREAD) !== POLICY.normal) return start();
  const priority = Int32Array.of(0);
  scheduler.sched_setscheduler(THIS_THREAD, POLICY.batch, priority);
  try {
    return start();
  } finally {
    scheduler.sched_setscheduler(THIS_THREAD, POLICY.normal, priority);
  }
}
