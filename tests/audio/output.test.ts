import { expect, test } from "bun:test";
import { join } from "node:path";
import { corpus } from "../support/files.ts";
import { ears, record, root, writeTone } from "./support.ts";

test("a sound is heard at the product of its own, its group's and the master volume, as they change", async () => {
  const { heard } = await record(async ({ start }) => {
    const { audio, hear } = await start({ groups: ["speech"] });
    await hear();
    const voice = audio.play(await audio.loadSound("400.wav"), { loop: true, volume: 0.8 });
    audio.play(await audio.loadSound("600.wav"), { loop: true, group: "speech" });
    audio.playMusic(await audio.loadMusic("1000.wav"), { volume: 0.5 });
    await hear();
    audio.setVolume("effects", 0.5);
    await hear();
    audio.setVolume("master", 0.5);
    audio.setVolume("music", 0.5);
    await hear();
    audio.stopSounds({ group: "speech" });
    await hear();
    voice.stop();
    audio.stopMusic();
    await hear();
  });
  expect(heard).toEqual([
    {},
    { 400: ears(0.8), 600: ears(1), 1000: ears(0.5) },
    { 400: ears(0.4), 600: ears(1), 1000: ears(0.5) },
    { 400: ears(0.2), 600: ears(0.5), 1000: ears(0.125) },
    { 400: ears(0.2), 1000: ears(0.125) },
    {},
  ]);
});

test("sounds and groups fade evenly, even while the game is paused", async () => {
  const { heard } = await record(async ({ start }) => {
    const { app, audio, hear } = await start();
    app.time.paused = true;
    const voice = audio.play(await audio.loadSound("400.wav"), { loop: true, fade: 2 });
    await hear(0.5);
    await hear(2);
    audio.setVolume("master", 0.6, { fade: 1 });
    await hear(0.5);
    voice.stop({ fade: 1 });
    await hear(0.5);
    await hear(1);
  });
  expect(heard).toEqual([{ 400: ears(0.25) }, { 400: ears(1) }, { 400: ears(0.8) }, { 400: ears(0.3) }, {}]);
});

test("music fades in, fades out before the next track, and can turn back half-way", async () => {
  const { heard } = await record(async ({ start }) => {
    const { audio, hear } = await start();
    const [calm, battle] = [await audio.loadMusic("400.wav"), await audio.loadMusic("600.wav")];
    audio.playMusic(calm, { fade: 1 });
    await hear(0.5);
    audio.playMusic(calm, { fade: 1 });
    await hear(0.5);
    audio.playMusic(battle, { fade: 0.95 });
    await hear(0.5);
    await hear(1);
    audio.stopMusic({ fade: 1 });
    await hear(0.5);
    audio.playMusic(battle);
    await hear();
  });
  const risen = 0.5 / 0.95;
  expect(heard).toEqual([
    { 400: ears(0.5) },
    { 400: ears(1) },
    { 400: ears(1 - risen) },
    { 600: ears(risen) },
    { 600: ears(risen / 2) },
    { 600: ears(1) },
  ]);
});

test("what does not loop ends by itself, and can be played again", async () => {
  const { heard } = await record(async ({ start, nextSamples }) => {
    const { audio, hear, app } = await start();
    const music = await audio.loadMusic("600.wav");
    audio.play(await audio.loadSound("400.wav"));
    audio.playMusic(music, { loop: false });
    await app.step();
    await nextSamples(44_100);
    await hear();
    audio.playMusic(music);
    await hear();
  });
  expect(heard).toEqual([{}, { 600: ears(1) }]);
});

test("side and distance are the camera's, or the distance a listener's", async () => {
  const { heard } = await record(async ({ start, Camera, Transform, AudioListener, lookAt }) => {
    const { audio, world, hear } = await start();
    const camera = world.spawn(Camera);
    world.spawn(Camera({ active: false, order: -1 }), Transform({ position: [500, 0, 0] }));
    const voice = audio.play(await audio.loadSound("400.wav"), { loop: true, position: [2, 0, 0], near: 2, far: 10 });
    await hear();
    world.set(camera, Transform, lookAt([0, 0, 0], [0, 0, 1]));
    await hear();
    voice.moveTo([0, 0, 4]);
    await hear();
    voice.moveTo([0, 0, 11]);
    await hear();
    world.set(camera, Camera, { height: 10 });
    await hear();
    world.spawn(AudioListener, Transform({ position: [1, 0, 11] }));
    await hear();
  });
  expect(heard).toEqual([
    { 400: ears(0.2, 1) },
    { 400: ears(1, 0.2) },
    { 400: ears((2 / 4) * (6 / 8)) },
    {},
    { 400: ears(1) },
    { 400: ears(0.6, 1) },
  ]);
});

test("a sound follows its entity through its parent, and ends with it though the id is used again", async () => {
  const { heard } = await record(async ({ start, Parent, Transform }) => {
    const { audio, world, hear } = await start();
    const car = world.spawn(Transform({ position: [-5, 0, 0] }));
    audio.play(await audio.loadSound("400.wav"), { loop: true, follow: world.spawn(Parent({ entity: car })) });
    await hear();
    world.set(car, Transform, { position: [5, 0, 0] });
    await hear();
    world.despawn(car);
    world.flush();
    for (let count = 0; count < 2; count++) world.spawn(Transform);
    await hear(0.1);
  });
  expect(heard).toEqual([{ 400: ears(1, 0.2) }, { 400: ears(0.2, 1) }, {}]);
});

test("a thousand copies started in one frame sound as the loudest does", async () => {
  const { heard } = await record(async ({ start }) => {
    const { audio, hear } = await start();
    const sound = await audio.loadSound("long.wav");
    for (let copy = 0; copy < 1000; copy++) audio.play(sound, { volume: copy === 500 ? 0.7 : 0.3 });
    await hear();
  });
  expect(heard).toEqual([{ 400: ears(0.7) }]);
});

test("two apps keep their own sounds and volumes, and the last to start music has it", async () => {
  const { heard } = await record(async ({ start }) => {
    const [one, other] = [await start(), await start()];
    one.audio.play(await one.audio.loadSound("400.wav"), { loop: true });
    one.audio.playMusic(await one.audio.loadMusic("400.wav"));
    await one.app.step();
    other.audio.play(await other.audio.loadSound("600.wav"), { loop: true });
    other.audio.playMusic(await other.audio.loadMusic("1000.wav"));
    await other.app.step();
    one.audio.setVolume("master", 0.5);
    Bun.gc(true);
    await one.hear();
    one.app[Symbol.dispose]();
    one.audio.play(await one.audio.loadSound("400.wav"));
    await other.hear();
    other.app[Symbol.dispose]();
    const third = await start();
    third.audio.play(await third.audio.loadSound("400.wav"), { loop: true });
    await third.hear();
  });
  const others = { 600: ears(1), 1000: ears(1) };
  expect(heard).toEqual([{ 400: ears(0.5), ...others }, others, { 400: ears(1) }]);
});

test("sound goes on when SDL's video starts and quits", async () => {
  const { heard } = await record(
    async ({ start, createApp, defaults }) => {
      const { audio, hear } = await start();
      audio.play(await audio.loadSound("400.wav"), { loop: true });
      await createApp({ plugins: [defaults({ render: false })] })
        .start([])
        .catch(() => {});
      await hear();
    },
    { SDL_VIDEODRIVER: "dummy" },
  );
  expect(heard).toEqual([{ 400: ears(1) }]);
});

test("each format keeps its pitch and level, as a sound and as music", async () => {
  writeTone(join(root, "assets/é 8.wav"), 400, 1, ["-r", "22050", "-c", "1", "-b", "8"]);
  writeTone(join(root, "assets/24.wav"), 400, 1, ["-r", "48000", "-c", "2", "-b", "24"]);
  writeTone(join(root, "assets/float.wav"), 400, 1, ["-r", "96000", "-c", "2", "-e", "float", "-b", "32"]);
  writeTone(join(root, "assets/a.ogg"), 400, 30, ["-r", "32000", "-c", "1", "-C", "8"]);
  writeTone(join(root, "assets/a.flac"), 400, 1, ["-r", "44100", "-c", "2", "-b", "16"]);
  const { heard } = await record(async ({ start }) => {
    const { audio, hear } = await start();
    for (const file of ["é 8.wav", "24.wav", "float.wav", "a.ogg", "a.flac"]) {
      audio.play(await audio.loadSound(file), { loop: true });
      await hear();
      audio.stopSounds();
      audio.playMusic(await audio.loadMusic(file));
      await hear();
      audio.stopMusic();
    }
  });
  expect(heard.map((tones) => tones[400])).toEqual(Array(10).fill([1, 1].map((gain) => expect.closeTo(gain, 1))));
});

test.skipIf(!corpus)("every audio file of the corpus loads and makes a sound, and does so as music", async () => {
  const { result } = await record(async ({ start, nextSamples }) => {
    const { app, audio } = await start();
    const peaks = {};
    for (const path of new Bun.Glob("audio/**/*.{wav,ogg,mp3,flac}").scanSync({
      cwd: process.env.BUNSEN_CORPUS,
      absolute: true,
    })) {
      for (const kind of ["sound", "music"]) {
        if (kind === "sound") audio.play(await audio.loadSound(path), { loop: true });
        else audio.playMusic(await audio.loadMusic(path));
        await app.step();
        let peak = 0;
        for (let tries = 0; tries < 20 && peak < 300; tries++) peak = Math.max(...(await nextSamples()));
        peaks[`${kind} ${path}`] = peak;
        audio.stopSounds();
        audio.stopMusic();
      }
    }
    return peaks;
  });
  expect(Object.keys(result).join()).toContain(".mp3");
  expect(Object.entries(result).filter(([, peak]) => peak < 300)).toEqual([]);
});
