import { dlopen } from "bun:ffi";

const [LIBRARY, CLOCK_THREAD_CPUTIME_ID] = process.platform === "darwin" ? ["libSystem.dylib", 16] : ["libc.so.6", 3];
const { symbols } = dlopen(LIBRARY, { clock_gettime: { args: ["i32", "ptr"], returns: "i32" } });
const timespec = new BigInt64Array(2);

/** Processor time of this thread alone. Unlike the wall clock, it stands still while a driver's thread has the core. */
export function threadMilliseconds(): number {
  symbols.clock_gettime(CLOCK_THREAD_CPUTIME_ID, timespec);
  return Number(timespec[0]) * 1e3 + Number(timespec[1]) / 1e6;
}
