// A tiny synthesizer: tones, a mixer and a WAV writer. Samples are mono, from -1 to 1, and the same on every run.
import { Random } from "../../engine/ecs/random.ts";

/** Samples a second. */
const RATE = 22_050;

/** One note. Times are in seconds. */
export interface Tone {
  wave?: "sine" | "triangle" | "square" | "saw" | "noise";
  /** In hertz. Noise takes a new value this many times a second. */
  frequency: number;
  /** The frequency that it glides to by its end. */
  slideTo?: number;
  seconds: number;
  volume?: number;
  /** How long it takes to reach its volume. */
  attack?: number;
  /** How long it takes to die away at its end. Default: all that follows the attack, like a plucked string. */
  release?: number;
  /** Dulls what is above this frequency. */
  lowPass?: number;
}

const WAVES = {
  sine: (phase: number) => Math.sin(2 * Math.PI * phase),
  triangle: (phase: number) => 4 * Math.abs(phase - 0.5) - 1,
  square: (phase: number) => (phase < 0.5 ? 1 : -1),
  saw: (phase: number) => 2 * phase - 1,
};

/** The frequency of a MIDI note: 60 is middle C, and 69 is 440 Hz. */
export function pitch(note: number): number {
  return 440 * 2 ** ((note - 69) / 12);
}

/** The samples of one note. */
export function tone(options: Tone): Float32Array {
  const { wave = "sine", frequency, slideTo = frequency, seconds, volume = 0.5, lowPass = Infinity } = options;
  const { attack = 0.005, release = seconds - attack } = options;
  const random = new Random(1);
  const smoothing = 1 - Math.exp((-2 * Math.PI * lowPass) / RATE);
  let [phase, noise, filtered] = [0, 0, 0];
  return new Float32Array(Math.round(seconds * RATE)).map((_, index) => {
    const time = index / RATE;
    filtered += smoothing * ((wave === "noise" ? noise : WAVES[wave](phase)) - filtered);
    phase += (frequency * (slideTo / frequency) ** (time / seconds)) / RATE;
    if (phase >= 1) [phase, noise] = [phase % 1, random.range(-1, 1)];
    const rise = time < attack ? time / attack : 1;
    const fall = seconds - time < release ? (seconds - time) / release : 1;
    return filtered * volume * rise * fall ** 2;
  });
}

/** Adds up parts, each from its start time. With `loopSeconds`, what runs over the end wraps round, for a seamless loop. */
export function mix(parts: readonly [start: number, samples: Float32Array][], loopSeconds?: number): Float32Array {
  const end = Math.max(...parts.map(([start, samples]) => Math.round(start * RATE) + samples.length));
  const mixed = new Float32Array(loopSeconds ? Math.round(loopSeconds * RATE) : end);
  for (const [start, samples] of parts) {
    const first = Math.round(start * RATE);
    for (let index = 0; index < samples.length; index++) mixed[(first + index) % mixed.length] += samples[index];
  }
  return mixed;
}

/** A 16-bit mono WAV file. Samples beyond ±1 are clipped. */
export function encodeWav(samples: Float32Array): Uint8Array {
  const text = (letters: string): Buffer => Buffer.from(letters);
  const words = (...values: number[]): Buffer => Buffer.from(Uint32Array.from(values).buffer);
  const halves = (values: ArrayLike<number>): Buffer => Buffer.from(Int16Array.from(values).buffer);
  const chunk = (name: string, ...parts: Buffer[]): Buffer => {
    const body = Buffer.concat(parts);
    return Buffer.concat([text(name), words(body.length), body]);
  };
  const [pcm, channels, bytesPerSample] = [1, 1, 2];
  const format = [halves([pcm, channels]), words(RATE, RATE * bytesPerSample), halves([bytesPerSample, 16])];
  const data = halves(samples.map((sample) => Math.round(32_767 * Math.min(Math.max(sample, -1), 1))));
  return chunk("RIFF", text("WAVE"), chunk("fmt ", ...format), chunk("data", data));
}
