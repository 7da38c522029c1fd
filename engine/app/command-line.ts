import { existsSync } from "node:fs";
import { dirname, join } from "node:path";
import { defineFlag, type Flag, flagValues, parseFlags } from "../base/flags.ts";
import { PACKED_FOLDER } from "../base/packed.ts";
import type { Settings } from "../base/settings.ts";
import { DEFAULT_SIZE } from "../base/settings.ts";

export const MAX_SIDE = 16_384;

function parseSize(text: string): Settings["size"] {
  const [width, height] = (/^(\d+)x(\d+)$/i.exec(text) ?? ["", "0", "0"]).slice(1).map(Number);
  if (Math.min(width, height) >= 1 && Math.max(width, height) <= MAX_SIDE) return { width, height };
  throw new Error(`a size such as 1280x720, with sides from 1 to ${MAX_SIDE}`);
}

const { integer, oneOf, path } = flagValues;

function parsePngPath(text: string): string {
  if (/\.(jpe?g|webp|bmp|gif)$/i.test(text)) throw new Error("the name of a PNG file");
  return path()(text);
}

/** The flags that every app takes. */
export const FLAGS = {
  headless: defineFlag("headless", { help: "no window; each frame advances exactly 1/60 s" }),
  frames: defineFlag("frames", { value: "N", help: "stop after N frames", parse: integer(1, Number.MAX_SAFE_INTEGER) }),
  size: defineFlag("size", { value: "WxH", help: "the size of the window or picture", parse: parseSize }),
  quality: defineFlag("quality", {
    value: "low|medium|high",
    help: "by default, what suits the GPU",
    parse: oneOf("low", "medium", "high"),
  }),
  gpu: defineFlag("gpu", { value: "NAME|INDEX", help: "which GPU to use", parse: String }),
  seed: defineFlag("seed", {
    value: "N",
    help: "for random numbers; by default 1 when headless, else any",
    parse: integer(0, Number.MAX_SAFE_INTEGER),
  }),
  screenshot: defineFlag("screenshot", {
    value: "FILE",
    help: "on exit, write the last frame as a PNG",
    parse: parsePngPath,
  }),
  report: defineFlag("report", { value: "FILE", help: "on exit, write figures about the run as JSON", parse: path() }),
  trace: defineFlag("trace", {
    value: "FILE",
    help: "on exit, write a Chrome trace of the last frames",
    parse: path(),
  }),
  validate: defineFlag("validate", { help: "run the Vulkan validation layer; exit 1 on any error or leak" }),
  record: defineFlag("record", { value: "FILE", help: "save the seed and the input, for --replay", parse: path() }),
  replay: defineFlag("replay", { value: "FILE", help: "play a recording; exit 1 if the state differs", parse: path() }),
  live: defineFlag("live", {
    value: "on|off",
    help: "reload files as they are saved; on during development",
    parse: oneOf("on", "off"),
  }),
  help: defineFlag("help", { help: "show this" }),
};

/** The text of each flag that was given, or `true` for a switch. A required argument may be missing. */
export function flagsAsTyped(
  flags: readonly Flag<unknown>[],
  commandLine: readonly string[],
): Map<string, string | true> {
  const unparsed = flags.map((flag) => ({ ...flag, parse: flag.parse && String }));
  const asksForHelp = commandLine.includes("--help") || commandLine.includes("-h");
  // Only with --help is a missing argument let pass, and a replay brings its own.
  const typed = parseFlags(unparsed, ["--help", ...commandLine]) as Map<string, string | true>;
  if (!asksForHelp) typed.delete(FLAGS.help.name);
  return typed;
}

export function settingsFrom(
  values: ReadonlyMap<string, unknown>,
  app: Pick<Settings, "title" | "live"> & Partial<Pick<Settings, "root" | "size">>,
): Settings {
  const flag = <Value>({ name }: Flag<Value>): Value | undefined => values.get(name) as Value | undefined;
  const headless = flag(FLAGS.headless) ?? false;
  return {
    title: app.title,
    root: PACKED_FOLDER ?? app.root ?? findRoot(),
    headless,
    size: flag(FLAGS.size) ?? app.size ?? DEFAULT_SIZE,
    quality: flag(FLAGS.quality),
    gpu: flag(FLAGS.gpu),
    seed: flag(FLAGS.seed) ?? (headless ? 1 : crypto.getRandomValues(new Uint32Array(1))[0]),
    validate: flag(FLAGS.validate) ?? false,
    drawing: "everyFrame",
    live:
      !Bun.isStandaloneExecutable && !flag(FLAGS.replay) && (flag(FLAGS.live) ?? (app.live ? "on" : "off")) === "on",
    flag,
  };
}

/** The folder of the package that the running script belongs to. */
function findRoot(): string {
  for (let folder = dirname(Bun.main); folder !== dirname(folder); folder = dirname(folder)) {
    if (existsSync(join(folder, "package.json"))) return folder;
  }
  return dirname(Bun.main);
}
