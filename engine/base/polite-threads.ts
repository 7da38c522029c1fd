import { dlopen } from "bun:ffi";
import { readdirSync, readFileSync } from "node:fs";

/** From Linux's `sched.h`. A batch thread gets its full share of time, but does not take a core by force as it wakes. */
const POLICY = { normal: 0, batch: 3 };
const THIS_THREAD = 0;
const THREADS = "/proc/self/task";
/** The name of the threads on which JavaScriptCore compiles and collects, as their `comm` file has it. */
const RUNTIME_HELPER = "HelperThread\n";
const LOOK_EVERY_MILLISECONDS = 1000;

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

/**
 * A frame wakes the runtime's compiler whenever a function turns hot, and Linux may then give it the frame's own core for
 * milliseconds. This has the runtime's helper threads wait their turn, or take another core.
 */
export class PoliteHelpers {
  readonly #scheduler = openScheduler();
  readonly #priority = Int32Array.of(0);
  /** Helpers end when they are idle, and others start in their place, so one look is not enough. */
  #nextLook = 0;
  #known: readonly string[] = [];

  /** Cheap enough for every frame. `now` is by `performance.now`. */
  update(now: number): void {
    if (!this.#scheduler || now < this.#nextLook) return;
    this.#nextLook = now + LOOK_EVERY_MILLISECONDS;
    try {
      const threads = readdirSync(THREADS);
      for (const thread of threads) if (!this.#known.includes(thread)) this.#meet(Number(thread));
      this.#known = threads;
    } catch {
      // There is no /proc, or a thread has just ended. The rest stay ordinary ones, which is only a little less smooth.
    }
  }

  #meet(thread: number): void {
    if (this.#scheduler?.sched_getscheduler(thread) !== POLICY.normal) return;
    if (readFileSync(`${THREADS}/${thread}/comm`, "utf8") === RUNTIME_HELPER)
      this.#scheduler.sched_setscheduler(thread, POLICY.batch, this.#priority);
  }
}
