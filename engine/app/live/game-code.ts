// Tells the game's own code from that of the engine and of packages, and finds it in errors.
import { isAbsolute, relative, resolve, sep } from "node:path";
import { BunsenError, messageOf } from "../../base/errors.ts";
import type { AnyComponent } from "../../ecs/component.ts";
import { originOf } from "../../ecs/definitions.ts";
import type { System } from "../../ecs/system.ts";

const ENGINE = resolve(import.meta.dir, "../..") + sep;
/** In the stack of a declaration, the frames above its caller's. */
const DECLARING = /[\\/]ecs[\\/](definitions|component|system)\.ts$/;
const MOST_PLACES = 4;

interface Place {
  file: string;
  line: string;
  column: string;
}

export function isGameCode(path: string): boolean {
  return isAbsolute(path) && !path.startsWith(ENGINE) && !path.split(sep).includes("node_modules");
}

/** As the user would type it. */
export function shortPath(path: string): string {
  const short = relative(process.env.BUNSEN_CWD ?? ".", path);
  return short.startsWith("..") ? path : short;
}

function placesIn(error: unknown): Place[] {
  const stack = (error instanceof Error && error.stack) || "";
  const frames = stack.matchAll(/^ +at (?:async )?(?:[^(/\\\n]* \()?(.+?)(?:\?reload=\d+)?:(\d+):(\d+)\)?$/gm);
  return [...frames].map(([, file, line, column]) => ({ file, line, column }));
}

const spell = ({ file, line, column }: Place): string => `${shortPath(file)}:${line}:${column}`;

/** The game's file that declared it. Undefined for one of the engine's, or of a package. */
export function gameFileOf(definition: AnyComponent | System): string | undefined {
  return declarationOf(definition)?.file;
}

function declarationOf(definition: AnyComponent | System): Place | undefined {
  const place = placesIn(originOf(definition)).find(({ file }) => !(file.startsWith(ENGINE) && DECLARING.test(file)));
  return place && isGameCode(place.file) ? place : undefined;
}

/** An error as file, line and cause, with the game's calls that led there. Failing those, it points at `system`. */
export function describeFault(error: unknown, system?: System): string {
  if (error instanceof AggregateError && error.errors.length > 0) return describeFault(error.errors[0], system);
  const { position, referrer } = (error ?? {}) as Partial<ResolveMessage>;
  const message = (error as Error)?.message ?? messageOf(error);
  if (position?.file) {
    const place = { file: position.file.replace(/\?reload=\d+$/, ""), line: position.line, column: position.column };
    return `${shortPath(place.file)}:${place.line}:${place.column}: ${message}\n  ${position.lineText.trim()}`;
  }
  const cause =
    (error instanceof Error && !(error instanceof BunsenError || error instanceof BuildMessage)
      ? `${error.name}: `
      : "") + message;
  const all = placesIn(error);
  const declared = system && declarationOf(system);
  const game = all.filter(({ file }) => isGameCode(file));
  // A bug in the engine has no line of the game's to show, so it shows its own.
  const fallback = declared ? [declared] : error instanceof BunsenError || referrer ? [] : all;
  const [first, ...callers] = (game.length > 0 ? game : fallback).slice(0, MOST_PLACES).map(spell);
  const text = [first ? `${first}: ${cause}` : cause, ...callers.map((caller) => `  called from ${caller}`)].join("\n");
  return text.replaceAll(/\?reload=\d+/g, "");
}
