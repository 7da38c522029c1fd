import { expect, test } from "bun:test";
import { readdirSync, readFileSync } from "node:fs";
import { PoliteHelpers, withPoliteThreads } from "../../engine/base/polite-threads.ts";

/** Field 41 in proc(5). The count starts again after the name, which is field 2. */
const policy = (thread = "/proc/thread-self") =>
  Number(readFileSync(`${thread}/stat`, "utf8").split(") ").at(-1).split(" ")[41 - 3]);

test.if(process.platform === "linux" && policy() === 0)("the caller is a batch thread only meanwhile", () => {
  expect([withPoliteThreads(policy), policy()]).toEqual([3, 0]);
  expect(() => withPoliteThreads(() => JSON.parse("{"))).toThrow();
  expect(policy()).toBe(0);
});

test.if(process.platform === "linux" && policy() === 0)(
  "the runtime's helpers become batch threads, and the caller does not",
  () => {
    // A collection starts the collector's helpers, and keeps them from ending for a while.
    Bun.gc(true);
    const helpers = readdirSync("/proc/self/task")
      .map((thread) => `/proc/self/task/${thread}`)
      .filter((thread) => readFileSync(`${thread}/comm`, "utf8").includes("Helper"));
    new PoliteHelpers().update(0);
    expect(new Set(helpers.map((thread) => policy(thread)))).toEqual(new Set([3]));
    expect(policy()).toBe(0);
  },
);
