import { BunsenError } from "../base/errors.ts";
import type { RgbaImage } from "../base/rgba-image.ts";
import { decodeImage } from "./image-codec.ts";
import { findFile } from "./references.ts";
import { readSource, type SourceFiles } from "./source-files.ts";

/**
 * An image that a model names: a file, which every model that names it shares; the contents of one; pixels that the
 * loader made; or the reason why there is none. Maps that share the object share the image.
 */
export type ImageSource = { path: string } | { name: string; bytes: Uint8Array } | RgbaImage | { problem: string };

/** The image file that `reference` names in the file at `from`. It never throws: a failure shows as a placeholder. */
export function findImage(reference: string, from: string): ImageSource {
  return orProblem(() => ({ path: findFile([reference], from) }));
}

/** Turns a failure to find an image into a source that says so. */
export function orProblem(find: () => ImageSource): ImageSource {
  try {
    return find();
  } catch (error) {
    if (error instanceof BunsenError) return { problem: error.message };
    throw error;
  }
}

/** The pixels of a source. A loader needs this only to look at them or to combine them. */
export async function readImage(source: ImageSource, files?: SourceFiles): Promise<RgbaImage> {
  if ("problem" in source) throw new BunsenError(source.problem);
  if ("pixels" in source) return source;
  if ("bytes" in source) return decodeImage(source.bytes, source.name);
  return decodeImage(readSource(source.path, files), source.path);
}
