import { expect, test } from "bun:test";
import { BunsenError, describeError } from "../../engine/base/errors.ts";

test("a user's mistake has no stack trace, and a bug has one", () => {
  expect(describeError(new BunsenError("Fix this."))).toBe("Fix this.");
  expect(describeError(new TypeError("oops"))).toContain("errors.test.ts");
});

test("an error during disposal comes after the one that it hid", () => {
  expect(describeError(new SuppressedError(new BunsenError("second"), new BunsenError("first")))).toBe("first\nsecond");
});
