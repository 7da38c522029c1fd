import { expect, spyOn, test } from "bun:test";
import { createApp } from "bunsen";

test("an app sleeps between frames exactly while nothing can be shown, and still ends", async () => {
  using sleep = spyOn(Bun, "sleep");
  for (const [visible, sleeps] of [
    [true, 0],
    [false, 3],
  ]) {
    const output = { name: "output", build: (app) => app.setOutput({ visible, waitedMilliseconds: 0 }) };
    expect(await createApp({ plugins: [output], maxEntities: 1 }).run(["--headless", "--frames=3"])).toBe(0);
    expect(sleep).toHaveBeenCalledTimes(sleeps);
  }
});
