import { BunsenError } from "../../base/errors.ts";
import { readBytes } from "../../base/read-file.ts";
import type { Bounds } from "../bounds.ts";
import { readImageSize } from "../image-header.ts";
import { type ImageSource, readImage } from "../image-source.ts";
import { limits } from "../limits.ts";
import { TEXTURE_SLOTS } from "../material.ts";
import type { LoadContext, LoadedModel, LoadedPart } from "../model.ts";
import { modelBounds } from "../model-bounds.ts";
import type { SourceFiles } from "../source-files.ts";
import { withTangents } from "../tangents.ts";

/** Embedded images have been decoded. Files are left to `Assets`, which knows the ones it has already. */
type DecodedSource = Exclude<ImageSource, { bytes: Uint8Array }>;

/** A model with all the slow work done. */
export interface DecodedModel extends LoadedModel {
  path: string;
  bounds: Bounds;
  /** Those that its maps name. */
  images: DecodedSource[];
  warnings: Set<string>;
  /** Why files that it names could not be read. */
  missing: Set<string>;
}

/** Reads a model in any format. An error names the file and the cause. */
export async function decodeModel(
  bytes: Uint8Array,
  path: string,
  scene?: number | string,
  files?: SourceFiles,
): Promise<DecodedModel> {
  const warnings = new Set<string>();
  const missing = new Set<string>();
  const miss = (problem: string, outcome: string): void => {
    missing.add(problem);
    warnings.add(`${problem} ${outcome}`);
  };
  const context: LoadContext = { path, scene, files, miss, warn: (message) => warnings.add(message) };
  try {
    // OBJ has no signature to be told by.
    const load = /\.obj$/i.test(path)
      ? (await import("../obj/load.ts")).loadObj
      : (await import("../gltf/load.ts")).loadGltf;
    const model = await load(bytes, context);
    await addTangents(model);
    return { ...model, path, warnings, missing, bounds: modelBounds(model), images: await decodeImages(model) };
  } catch (error) {
    throw error instanceof BunsenError
      ? new BunsenError(`Cannot load ${path}: ${error.message}`, { cause: error })
      : error;
  }
}

function partsOf({ nodes }: LoadedModel): LoadedPart[] {
  return [...new Set(nodes.map(({ parts }) => parts))].flat();
}

async function addTangents(model: LoadedModel): Promise<void> {
  for (const part of partsOf(model)) {
    const map = part.material.normalTexture ?? part.material.clearcoatNormalTexture;
    if (map && !part.material.unlit) part.mesh = await withTangents(part.mesh, map.uvSet);
  }
}

/** Points the model's maps at the images that it returns. All are measured before any is decoded. */
async function decodeImages(model: LoadedModel): Promise<DecodedSource[]> {
  const materials = new Set(partsOf(model).map(({ material }) => material));
  const maps = [...materials].flatMap((material) => TEXTURE_SLOTS.flatMap((slot) => material[slot] ?? []));
  const uses = [...Map.groupBy(maps, ({ image }) => image)];
  const pixels = uses.reduce((sum, [source]) => sum + pixelCount(source), 0);
  if (pixels > limits.modelPixels) {
    throw new BunsenError(`its images have ${pixels} pixels, and the limit is ${limits.modelPixels}.`);
  }
  return Promise.all(
    uses.map(async ([source, users]) => {
      const image = "bytes" in source ? await readImage(source).catch(({ message }) => ({ problem: message })) : source;
      for (const map of users) map.image = image;
      return image;
    }),
  );
}

function pixelCount(source: ImageSource): number {
  if ("problem" in source) return 0;
  if ("pixels" in source) return source.width * source.height;
  try {
    const [width, height] = readImageSize(
      "bytes" in source ? source.bytes : readBytes(source.path, limits.fileBytes),
      "",
    );
    return width * height;
  } catch {
    // Decoding it will fail in the same way, and report it.
    return 0;
  }
}
