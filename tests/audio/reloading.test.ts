import { expect, test } from "bun:test";
import { copyFileSync } from "node:fs";
import { join } from "node:path";
import { ears, record, root } from "./support.ts";

test("a loop and music that are playing change to what is saved, at their volumes", async () => {
  for (const name of ["loop", "music"]) copyFileSync(join(root, "assets/400.wav"), join(root, `assets/${name}.wav`));
  const { heard } = await record(async ({ start }) => {
    const { app, audio, hear } = await start({}, ["--live", "on"]);
    const file = (name) => Bun.file(`${app.settings.root}/assets/${name}.wav`);
    audio.play(await audio.loadSound("loop.wav"), { loop: true, volume: 0.8 });
    audio.playMusic(await audio.loadMusic("music.wav"), { volume: 0.5 });
    await app.step();
    for (const [loop, music] of [
      [600, 1000],
      [1000, 600],
    ]) {
      const goal = app.report().assetReloads + 2;
      await Bun.write(file("loop"), await file(loop).bytes());
      await Bun.write(file("music"), await file(music).bytes());
      while (app.report().assetReloads < goal) await app.step().then(() => Bun.sleep(10));
      await hear();
    }
    app[Symbol.dispose]();
  });
  expect(heard).toEqual([
    { 600: ears(0.8), 1000: ears(0.5) },
    { 600: ears(0.5), 1000: ears(0.8) },
  ]);
});
