import { expect, test } from "bun:test";
import { readFileSync } from "node:fs";
import { withPoliteThreads } from "../../engine/base/polite-threads.ts";

/** Field 41 in proc(5). The count starts again after the name, which is field 2. */
const policy = () => Number(readFileSync("/proc/thread-self/stat", "utf8").split(") ").at(-1).split(" ")[41 - 3]);

test.if(process.platform === "linux" && policy() === 0)("the caller is a batch thread only meanwhile", () => {
  expect([withPoliteThreads(policy), policy()]).toEqual([3, 0]);
  expect(() => withPoliteThreads(() => JSON.parse("{"))).toThrow();
  expect(policy()).toBe(0);
});
