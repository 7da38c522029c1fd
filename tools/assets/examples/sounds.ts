import { encodeWav, mix, pitch, tone } from "../synth.ts";

/** What the audio example plays, by file name. */
export function exampleSounds(): Record<string, Uint8Array> {
  const pluck = (note: number): Float32Array =>
    tone({ wave: "triangle", frequency: pitch(note), seconds: 1, volume: 0.2 });
  const tune = [57, 64, 69, 72, 53, 60, 67, 69].map((note, beat): [number, Float32Array] => [0.4 * beat, pluck(note)]);
  const ring = (frequency: number, seconds: number): Float32Array => tone({ frequency, seconds, volume: 0.4 });
  const buzz = tone({ wave: "saw", frequency: 110, seconds: 0.5, attack: 0, release: 0, lowPass: 900 });
  return {
    "tune.wav": encodeWav(mix(tune, 3.2)),
    "chime.wav": encodeWav(mix([ring(880, 1), ring(2420, 0.4)].map((partial) => [0, partial]))),
    "hum.wav": encodeWav(buzz),
  };
}
