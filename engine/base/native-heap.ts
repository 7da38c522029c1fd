import { dlopen } from "bun:ffi";

/** From glibc's `malloc.h`. */
const OPTION = { trimThreshold: -1, topPad: -2, mapThreshold: -3 };
const MEGABYTE = 2 ** 20;

/**
 * Has the C library keep some freed memory for reuse, for the rest of the process. A driver's shader compiler takes and
 * frees megabytes for each function, and would else get fresh pages from the kernel every time. JavaScript has a heap of
 * its own, which this does not touch.
 */
export function keepFreedMemory(): void {
  if (process.platform !== "linux") return;
  try {
    const { mallopt } = dlopen("libc.so.6", { mallopt: { args: ["i32", "i32"], returns: "i32" } }).symbols;
    mallopt(OPTION.trimThreshold, 16 * MEGABYTE);
    mallopt(OPTION.topPad, 4 * MEGABYTE);
    mallopt(OPTION.mapThreshold, 4 * MEGABYTE);
  } catch {
    // With another C library, pipelines only take a little longer to build.
  }
}
