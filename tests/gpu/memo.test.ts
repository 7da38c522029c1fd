import { expect, test } from "bun:test";
import * as fc from "fast-check";
import { Watch } from "../../engine/base/watch.ts";
import { Memo } from "../../engine/gpu/commands/memo.ts";

const rows = fc.array(fc.array(fc.constantFrom(0, 1, undefined), { minLength: 1, maxLength: 3 }), { size: "medium" });

test("a memo finds just the keys that are among the last few that it kept", () => {
  const property = fc.property(rows, (keys) => {
    const memo = new Memo(4);
    const kept = [];
    for (const [first, ...rest] of keys) {
      const text = [first, ...rest].map(String).join();
      memo.key(first);
      for (const part of rest) memo.and(part);
      const known = kept.slice(-4).includes(text);
      expect(memo.find()).toBe(known ? text : undefined);
      if (!known) kept.push(memo.keep(text));
    }
  });
  fc.assert(property, { seed: 1 });
});

test("a watch reports each row that differs from the one before", () => {
  const property = fc.property(rows, (all) => {
    const watch = new Watch();
    for (const [index, row] of all.entries()) {
      for (const value of row) watch.see(value);
      expect(watch.changed()).toBe(!Bun.deepEquals(row, all[index - 1], true));
    }
  });
  fc.assert(property, { seed: 1 });
});
