import { existsSync, readFileSync } from "node:fs";
import { extname, join } from "node:path";
import { BunsenError, messageOf } from "../../base/errors.ts";
import { decodeText } from "../../base/read-file.ts";
import { ENCODE_SRGB } from "../../gpu/present/screen.ts";
import { RENDERER_VARIANTS, surfaceVariants } from "../../render/shader-variants.ts";
import { STAGE_EXTENSIONS } from "../../shader/compiler.ts";
import { normalizeDefines } from "../../shader/defines.ts";
import { type Expansion, expandIncludes } from "../../shader/expand-includes.ts";
import { type ShaderVariant, VARIANTS_FILE } from "../../shader/packed-shaders.ts";
import { ShaderError } from "../../shader/shader-error.ts";
import type { SourceFiles } from "../../shader/source-files.ts";
import { filesUnder } from "./files.ts";
import type { Game } from "./game.ts";

/** A variant to compile. */
export interface PlannedVariant extends ShaderVariant {
  /**
   * What was assumed. "noDefines": its pipeline gives none. "standsAlone": a file that others include is also used by
   * itself. If that does not compile it is only a part, whose faults show in those others.
   */
  guess?: "noDefines" | "standsAlone";
}

/** All that the engine itself compiles in a packed game. */
export const ENGINE_VARIANTS: readonly ShaderVariant[] = [
  ...RENDERER_VARIANTS,
  ...Object.values(ENCODE_SRGB).map((shader) => ({ shader })),
];

const SURFACE_FUNCTION = /\bvoid\s+surface\s*\([^)]*\)(?!\s*;)/;

/** The engine's variants, those that the game declares, and what follows from the files in its `shaders/`. */
export function planShaders({ root, isSample }: Pick<Game, "root" | "isSample">, files: SourceFiles): PlannedVariant[] {
  const folder = join(root, "shaders");
  const plan: PlannedVariant[] = [...ENGINE_VARIANTS, ...readVariants(join(folder, VARIANTS_FILE))];
  const listed = new Set(plan.map(({ shader }) => shader));
  const names = filesUnder(folder).filter(
    (name) =>
      (isStage(name) || /\.glsl$/i.test(name)) && !/(^|\/)\./.test(name) && (!isSample || name.startsWith("game/")),
  );
  const expansions = new Map(names.map((name) => [name, tryExpanding(name, files)]));
  const included = new Set(
    [...expansions.values()].flatMap(
      (each) => each?.origins.map(({ file }) => file).filter((file) => file !== each.file) ?? [],
    ),
  );
  for (const [name, expansion] of expansions) {
    const guess = included.has(join(folder, name)) ? "standsAlone" : undefined;
    if (isStage(name)) {
      if (!listed.has(name)) plan.push({ shader: name, guess: guess ?? "noDefines" });
    } else if (SURFACE_FUNCTION.test(expansion?.glsl ?? decodeText(readFileSync(join(folder, name))))) {
      plan.push(...surfaceVariants(name).map((variant): PlannedVariant => ({ ...variant, guess })));
    }
  }
  return plan;
}

function isStage(name: string): boolean {
  return Object.values(STAGE_EXTENSIONS).includes(extname(name).slice(1).toLowerCase());
}

/** A fault is reported when the file is compiled. */
function tryExpanding(name: string, files: SourceFiles): Expansion | undefined {
  try {
    return expandIncludes(name, files);
  } catch (error) {
    if (error instanceof ShaderError) return undefined;
    throw error;
  }
}

function readVariants(path: string): ShaderVariant[] {
  if (!existsSync(path)) return [];
  try {
    const list: unknown = JSON.parse(decodeText(readFileSync(path)));
    if (!Array.isArray(list)) throw new Error("it must hold a list");
    return list.map((entry, index) => {
      const { shader, defines = {}, ...rest } = entry ?? {};
      const isSource =
        typeof shader === "string" || [shader?.name, shader?.glsl].every((part) => typeof part === "string");
      if (!isSource || defines?.constructor !== Object || Object.keys(rest).length > 0) {
        throw new Error(`entry ${index + 1} must be like { "shader": "blur.frag", "defines": { "TAPS": 9 } }`);
      }
      normalizeDefines(defines);
      return { shader, defines };
    });
  } catch (error) {
    throw new BunsenError(`Cannot read ${path}: ${messageOf(error).replace(/\.$/, "")}.`, { cause: error });
  }
}
