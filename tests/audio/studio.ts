// Runs in a child process under SDL's disk driver, and measures what comes out. See `record` in support.ts.
import { readFileSync, statSync } from "node:fs";
import * as bunsen from "bunsen";
import { recordingLog } from "../support/log.ts";
import { until } from "../support/until.ts";

const RATE = 44_100;
const FRAME_BYTES = 4;
/** More than can have been mixed but not yet written. */
const IN_FLIGHT_BYTES = 4 * 1024 * FRAME_BYTES;
/** A twentieth of a second: a whole number of cycles of each test tone. */
const WINDOW = RATE / 20;

const [root, scene] = process.argv.slice(2);
const capture = process.env.SDL_DISKAUDIOFILE;

/** The interleaved samples that follow all that has been asked for so far. */
async function nextSamples(frames = WINDOW) {
  const start = Math.floor(statSync(capture).size / FRAME_BYTES) * FRAME_BYTES + IN_FLIGHT_BYTES;
  const end = start + frames * FRAME_BYTES;
  await until("more sound", () => statSync(capture).size >= end);
  return new Int16Array(Uint8Array.from(readFileSync(capture).subarray(start, end)).buffer);
}

/** One bin of a Fourier transform, as a share of the test tones' amplitude of a quarter. */
function amplitude(samples, ear, frequency) {
  let [real, imaginary] = [0, 0];
  for (let frame = 0; frame < WINDOW; frame++) {
    const angle = (2 * Math.PI * frequency * frame) / RATE;
    real += samples[2 * frame + ear] * Math.cos(angle);
    imaginary += samples[2 * frame + ear] * Math.sin(angle);
  }
  return (2 * Math.hypot(real, imaginary)) / WINDOW / (32_768 / 4);
}

async function start(options = {}, flags = []) {
  const log = recordingLog();
  const plugins = [bunsen.defaults({ render: false }), bunsen.audioPlugin(options)];
  const app = await bunsen.createApp({ root, log, plugins, maxEntities: 1000 }).start(["--headless", ...flags]);
  /** Runs a frame, or several for a longer time, and notes the left and right amplitude of each tone. */
  async function hear(seconds = 0) {
    for (let frame = 0; frame <= seconds * 10; frame++) await app.step(frame === 0 ? 0 : 0.1);
    const samples = await nextSamples();
    const tones = [400, 600, 1000].map((tone) => [tone, [0, 1].map((ear) => amplitude(samples, ear, tone))]);
    heard.push(Object.fromEntries(tones.filter(([, ears]) => Math.max(...ears) > 0.004)));
  }
  return { app, log, hear, world: app.world, audio: app.world.resource(bunsen.Audio) };
}

const heard = [];
const play = new Function(`return ${scene}`)();
const result = await play({ ...bunsen, start, nextSamples });
console.log(JSON.stringify({ heard, result }));
