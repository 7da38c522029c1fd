import { expect } from "bun:test";
import { join } from "node:path";
import { encodeWav, tone } from "../../tools/assets/synth.ts";
import { environmentWithoutDisplay } from "../support/display.ts";
import { folderWith } from "../support/files.ts";
import { runProgram } from "../support/processes.ts";

/** Runs sox, which makes the tones independently of our code. */
export function sox(...words) {
  const { exitCode, stdout, stderr } = Bun.spawnSync(["sox", "-R", "-D", ...words]);
  expect(exitCode, String(stderr)).toBe(0);
  return stdout;
}

/** Writes a mono sine with an amplitude of a quarter. */
export function writeTone(path, frequency, seconds = 1, format = ["-r", "44100", "-c", "1"]) {
  sox("-n", ...format, path, "synth", String(seconds), "sine", String(frequency), "vol", "0.25");
}

/** A game's folder with three looping tones, and one that is long enough to outlast a test. */
export const root = folderWith({ "assets/blip.wav": encodeWav(tone({ frequency: 400, seconds: 0.1 })) });
for (const frequency of [400, 600, 1000]) writeTone(join(root, `assets/${frequency}.wav`), frequency);
writeTone(join(root, "assets/long.wav"), 400, 90);

/** Runs `scene` in a process of its own, since SDL reads its environment once. It cannot use outer variables. */
export async function record(scene, variables = {}) {
  const capture = join(folderWith(), "capture.raw");
  const disk = { SDL_AUDIODRIVER: "disk", SDL_DISKAUDIOFILE: capture, SDL_DISKAUDIODELAY: "4" };
  const env = { ...environmentWithoutDisplay(), ...disk, ...variables };
  const { code, stdout, stderr } = await runProgram(join(import.meta.dir, "studio.ts"), [root, String(scene)], { env });
  expect(code, stderr).toBe(0);
  return { ...JSON.parse(stdout), stderr };
}

/** A tone's amplitude in each ear, to within the device's volume steps. */
export const ears = (left, right = left) => [left, right].map((gain) => expect.closeTo(gain, 1.7));
