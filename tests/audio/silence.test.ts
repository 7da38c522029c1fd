import { expect, test } from "bun:test";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { Audio, audioPlugin, BunsenError } from "bunsen";
import * as fc from "fast-check";
import { faultOf } from "../../engine/audio/audio-file.ts";
import { diagnose } from "../../engine/cli/diagnosis.ts";
import { MIX } from "../../engine/platform/mixer-library.ts";
import { startSimulation } from "../support/apps.ts";
import { record, root, sox, writeTone } from "./support.ts";

const asset = (name) => join(root, "assets", name);
writeTone(asset("whole.ogg"), 400);
const [wav, ogg] = ["blip.wav", "whole.ogg"].map((name) => readFileSync(asset(name)));

test("with no device or library there is one warning, headless there is none, and the game plays the same", async () => {
  const game = async ({ start, Transform }) => {
    const { app, audio, world, log } = await start();
    const sound = await audio.loadSound("blip.wav");
    audio.playMusic(await audio.loadMusic("400.wav"), { fade: 1 });
    for (let frame = 0; frame < 50; frame++) {
      const entity = world.spawn(Transform({ position: [app.random.range(-9, 9), 0, 0] }));
      audio.play(sound, { follow: entity }).setVolume(0.5);
      if (frame % 2) world.despawn(entity);
      await app.step();
    }
    const hasSdl = (await Bun.file("/proc/self/maps").text()).includes("libSDL2");
    return { hash: app.report().stateHash, warnings: log.warnings, hasSdl };
  };
  const environments = [
    {},
    { SDL_AUDIODRIVER: undefined },
    { SDL_AUDIODRIVER: "absent" },
    { SDL_DISKAUDIOFILE: join(root, "absent/capture.raw") },
    { BUNSEN_SDL2_MIXER: join(root, "absent.so") },
  ];
  const results = await Promise.all(environments.map(async (variables) => (await record(game, variables)).result));
  const warning = (cause) => [expect.stringMatching(new RegExp(`^The game runs without sound.*${cause}`, "s"))];
  expect(results.map(({ warnings }) => warnings)).toEqual([
    [],
    [],
    warning("find an audio device"),
    warning("open the audio device"),
    warning("To install it"),
  ]);
  expect(results.slice(0, 2).map(({ hasSdl }) => hasSdl)).toEqual([true, false]);
  expect(new Set(results.map(({ hash }) => hash)).size).toBe(1);
});

test("a bad file is an error with its path and the cause, and loads once it is mended", async () => {
  using app = await startSimulation({ root, plugins: [audioPlugin()] });
  const audio = app.world.resource(Audio);
  for (const [name, contents, cause] of [
    ["missing.wav", undefined, "no such file"],
    ["empty.ogg", "", "it is empty"],
    ["page.mp3", "<html>", "it is not a WAV, Ogg, MP3 or FLAC file"],
    ["cut.wav", wav.subarray(0, 999), "it is cut short"],
    ["cut.flac", "fLaC\0\0\0\x22", "it is cut short"],
  ]) {
    if (contents !== undefined) writeFileSync(asset(name), contents);
    for (const error of [await audio.loadSound(name).catch((e) => e), await audio.loadMusic(name).catch((e) => e)]) {
      expect(error).toBeInstanceOf(BunsenError);
      expect(error.message).toContain(`${asset(name)}: ${cause}`);
    }
    writeFileSync(asset(name), wav);
    expect(await audio.loadSound(name)).toBe(await audio.loadSound(`./${name}`));
  }
});

test("damage that only the decoder sees is an error with the path too", async () => {
  writeFileSync(asset("bad.wav"), Buffer.from(wav).fill(0x7f, 20, 22));
  writeFileSync(asset("no-rate.wav"), Buffer.from(wav).fill(0, 24, 28));
  writeFileSync(asset("no-channels.wav"), Buffer.from(wav).fill(0, 22, 24));
  writeFileSync(asset("bad.ogg"), Buffer.from(ogg).fill(0, 28, 50));
  writeFileSync(asset("bad.mp3"), "ID3 and nothing more");
  const { result } = await record(async ({ start }) => {
    const { audio } = await start();
    const files = ["bad.wav", "no-rate.wav", "no-channels.wav", "bad.ogg", "bad.mp3"];
    const loads = files.flatMap((file) => [audio.loadSound(file), audio.loadMusic(file)]);
    return Promise.all(loads.map((load) => load.catch(({ message }) => message)));
  });
  expect(result).toEqual(Array(10).fill(expect.stringMatching(/^Cannot (load|decode) .*assets.[-a-z]+\.\w+: \w+/)));
});

test("a cut WAV or Ogg is refused, a piped WAV is not, and no damage makes the check throw", () => {
  expect(faultOf(sox("-n", "-t", "wav", "-", "synth", "0.1", "sine", "400"))).toBeUndefined();
  const cuts = fc.constantFrom(wav, ogg).chain((file) => fc.tuple(fc.constant(file), fc.nat(file.length - 1)));
  const property = fc.property(cuts, fc.nat(60), fc.nat(255), ([file, length], at, byte) => {
    const endsAtPage = length > 0 && file.toString("latin1", length, length + 4) === "OggS";
    if (!endsAtPage) expect(faultOf(file.subarray(0, length))).toBeString();
    faultOf(
      Buffer.from(file)
        .fill(byte, at, at + 1)
        .subarray(0, length),
    );
  });
  fc.assert(property, { seed: 1, numRuns: 500 });
});

test("slips in a call are explained, in a silent app too", async () => {
  using app = await startSimulation({ root, plugins: [audioPlugin()] });
  const audio = app.world.resource(Audio);
  const [sound, music] = [await audio.loadSound("blip.wav"), await audio.loadMusic("blip.wav")];
  for (const [slip, message] of [
    [() => audio.play("blip.wav"), "await audio.loadSound"],
    [() => audio.play(audio.loadSound("blip.wav")), "a promise"],
    [() => audio.play(music), "await audio.loadSound"],
    [() => audio.playMusic(sound), "await audio.loadMusic"],
    [() => audio.play(sound, { volum: 1 }), 'no option "volum"'],
    [() => audio.play(sound, { volume: Number.NaN }), "from 0 to 1"],
    [() => audio.play(sound, { group: "sfx" }), "master, music, effects"],
    [() => audio.play(sound, { position: [1, 2] }), "3 numbers"],
    [() => audio.play(sound, { follow: app.world.spawn() }), "no Transform"],
    [() => audio.play(sound, { far: 2 }), "near < far"],
    [() => audio.play(sound).stop(2), "fade"],
    [() => audio.stopMusic({ fade: -1 }), "seconds"],
    [() => audioPlugin({ channels: 0 }), "2 to 256"],
  ])
    expect(slip).toThrow(message);
});

test("the constants and the doctor's version agree with the headers", () => {
  const names = [...Object.keys(MIX), "SDL_MIXER_MAJOR_VERSION.SDL_MIXER_MINOR_VERSION.SDL_MIXER_PATCHLEVEL"];
  const command = ["cc", "-E", "-P", "-include", "SDL2/SDL.h", "-include", "SDL2/SDL_mixer.h", "-x", "c", "-"];
  const lines = String(Bun.spawnSync(command, { stdin: Buffer.from(names.join("\n")) }).stdout)
    .trim()
    .split("\n");
  expect(diagnose().sdl2Mixer).toBe(lines.pop().replaceAll(" ", ""));
  expect(lines.slice(1 - names.length).map((value) => Number(value.replace(/u$/, "")))).toEqual(Object.values(MIX));
});
