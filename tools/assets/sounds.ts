import { encodeWav, mix, pitch, type Tone, tone } from "./synth.ts";

type Note = Tone & { at?: number };

const BEAT = 0.25;
const MINOR = [0, 3, 7, 12, 15];
const MAJOR = [0, 4, 7, 12, 16];
/** The root and the chord of each bar, in D minor. */
const BARS: [number, number[]][] = [
  [50, MINOR],
  [46, MAJOR],
  [53, MAJOR],
  [48, MAJOR],
  [50, MINOR],
  [46, MAJOR],
  [43, MINOR],
  [45, MAJOR],
];
const ARPEGGIO = [0, 2, 3, 4, 2, 3, 1, 2];
const BAR_SECONDS = ARPEGGIO.length * BEAT;

const tune = (keys: number[], apart: number, seconds: number): Note[] =>
  keys.map((key, index) => ({ wave: "triangle", frequency: pitch(key), at: index * apart, seconds, volume: 0.3 }));

const thud = (frequency: number, seconds: number): Note[] => [
  { frequency, slideTo: frequency / 4, seconds, volume: 0.55 },
  { wave: "noise", frequency: 14 * frequency, slideTo: 2 * frequency, seconds, volume: 0.35, lowPass: 2500 },
];

const brass = (key: number, seconds: number, attack: number, volume: number): Note => ({
  wave: "saw",
  frequency: pitch(key),
  seconds,
  attack,
  volume,
  lowPass: 600,
});

const EFFECTS: Record<string, Note[]> = {
  shot: [{ wave: "triangle", frequency: 1100, slideTo: 320, seconds: 0.11, volume: 0.3 }],
  kill: thud(420, 0.1),
  knock: thud(210, 0.14),
  blast: thud(120, 0.9),
  hurt: [{ wave: "square", frequency: 330, slideTo: 90, seconds: 0.35, volume: 0.6, lowPass: 1500 }],
  dash: [{ wave: "noise", frequency: 1200, slideTo: 7000, seconds: 0.3, volume: 0.7, attack: 0.08, lowPass: 1800 }],
  click: tune([81], 0, 0.08),
  gift: tune([74, 81, 86], 0.06, 0.35),
  horn: [38, 45, 50].map((key) => brass(key, 1.6, 0.3, 0.35)),
  won: tune([62, 66, 69, 74, 78, 81, 86], 0.11, 1.1),
  lost: tune([57, 53, 50, 45, 38], 0.24, 1),
};

/** A pad, and on each beat a plucked note with its echo, a bass and a drum. */
function bar([root, chord]: (typeof BARS)[number], index: number): Note[] {
  const start = index * BAR_SECONDS;
  const pad = chord.slice(0, 3).map((step) => ({ ...brass(root + step + 12, 3.2, 0.7, 0.08), at: start }));
  const beats = ARPEGGIO.flatMap((step, beat): Note[] => {
    const at = start + beat * BEAT;
    const pluck: Note = { wave: "triangle", frequency: pitch(root + chord[step] + 12), at, seconds: 0.6, volume: 0.13 };
    const drum: Note =
      beat % 4 === 0
        ? { frequency: 130, slideTo: 40, at, seconds: 0.22, volume: 0.35 }
        : { wave: "noise", frequency: 9000, at, seconds: beat % 2 === 0 ? 0.12 : 0.04, volume: 0.05 };
    const bass = { ...brass(root - 12, 0.3, 0.005, beat % 3 === 0 ? 0.25 : 0.12), at };
    return [pluck, { ...pluck, at: at + 1.5 * BEAT, volume: 0.04 }, bass, drum];
  });
  return [...pad, ...beats];
}

function record(notes: Note[], loopSeconds?: number): Uint8Array {
  return encodeWav(
    mix(
      notes.map((note) => [note.at ?? 0, tone(note)]),
      loopSeconds,
    ),
  );
}

/** The game's WAV files, by name. */
export function sounds(): Record<string, Uint8Array> {
  const effects = Object.entries(EFFECTS).map(([name, notes]) => [name, record(notes)]);
  return { ...Object.fromEntries(effects), music: record(BARS.flatMap(bar), BARS.length * BAR_SECONDS) };
}
