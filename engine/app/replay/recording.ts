// What a replay file holds. docs/replays.md is its specification.
import { KEYS, MOUSE_BUTTONS, type WindowEvent } from "../../platform/events.ts";
import { PAD_AXIS_CODES, PAD_BUTTON_CODES } from "../../platform/sdl-abi.ts";
import { isFileName, isObject } from "../../storage/data-file.ts";
import { MAX_SIDE } from "../command-line.ts";

export interface Size {
  width: number;
  height: number;
}

export interface RecordedFrame {
  seconds: number;
  events?: readonly WindowEvent[];
  /** Only where it has changed. */
  size?: Size;
}

export interface Recording {
  title: string;
  seed: number;
  /** The game's own, as they were typed. A switch is `true`. */
  flags: Record<string, string | true>;
  size: Size;
  /** What the run read from the data folder, in Base64, by file name. */
  files: Record<string, string>;
  frames: RecordedFrame[];
  hashScheme: number;
  /** The parts of the state, in the order that digests list them. */
  parts: string[];
  /** One for each tick before the first error. */
  digests: string[];
  reloaded: ("code" | "assets")[];
  /** The first one. Frame 0 is the start-up. */
  error?: { frame: number; message: string };
}

type Check = (value: unknown) => boolean;

const text: Check = (value) => typeof value === "string";
const number: Check = Number.isFinite;
const boolean: Check = (value) => typeof value === "boolean";
const whole =
  (min: number, max: number = Number.MAX_SAFE_INTEGER): Check =>
  (value) =>
    Number.isInteger(value) && (value as number) >= min && (value as number) <= max;
const oneOf =
  (choices: readonly unknown[]): Check =>
  (value) =>
    choices.includes(value);
const optional =
  (check: Check): Check =>
  (value) =>
    value === undefined || check(value);
const listOf =
  (check: Check): Check =>
  (value) =>
    Array.isArray(value) && value.every(check);
const tableOf =
  (key: (name: string) => boolean, check: Check): Check =>
  (value) =>
    isObject(value) && Object.entries(value).every(([name, each]) => key(name) && check(each));
const shape =
  (fields: Record<string, Check>): Check =>
  (value) =>
    isObject(value) && Object.entries(fields).every(([name, check]) => check(value[name]));

const EVENTS: Record<WindowEvent["type"], Check> = {
  close: shape({}),
  button: shape({ button: oneOf([...KEYS, ...MOUSE_BUTTONS]), down: boolean }),
  repeat: shape({ key: oneOf(KEYS) }),
  text: shape({ text }),
  padAdded: shape({ id: number, name: text, layout: oneOf(["xbox", "playstation", "nintendo"]) }),
  padRemoved: shape({ id: number }),
  padButton: shape({ id: number, button: oneOf(Object.keys(PAD_BUTTON_CODES)), down: boolean }),
  padAxis: shape({ id: number, axis: oneOf(Object.keys(PAD_AXIS_CODES)), value: number }),
  pointer: shape({ x: number, y: number, deltaX: number, deltaY: number }),
  wheel: shape({ deltaX: number, deltaY: number }),
  drop: shape({ path: text }),
  focus: shape({ focused: boolean }),
};

const eventType = oneOf(Object.keys(EVENTS));
const event: Check = (value) =>
  isObject(value) && eventType(value.type) && EVENTS[value.type as WindowEvent["type"]](value);
const size = (min: number): Check => shape({ width: whole(min, MAX_SIDE), height: whole(min, MAX_SIDE) });

const FIELDS: Record<keyof Recording, Check> = {
  title: text,
  seed: whole(0),
  flags: tableOf(text, (value) => value === true || text(value)),
  size: size(1),
  // These are written to a folder, so a name must not lead out of it.
  files: tableOf((name) => isFileName(/^(.*)\.(json|save)$/.exec(name)?.[1]), text),
  frames: listOf(shape({ seconds: number, events: optional(listOf(event)), size: optional(size(0)) })),
  hashScheme: whole(1),
  parts: listOf(text),
  digests: listOf(text),
  reloaded: listOf(oneOf(["code", "assets"])),
  error: optional(shape({ frame: whole(0), message: text })),
};

/** The first field that is not as a `Recording` has it. */
export function unsoundField(value: unknown): string | undefined {
  return Object.entries(FIELDS).find(([name, check]) => !isObject(value) || !check(value[name]))?.[0];
}
