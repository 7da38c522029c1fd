import type { RgbaImage } from "../../base/rgba-image.ts";
import { decodeHdr } from "../hdr-codec.ts";
import { readImage } from "../image-source.ts";
import { createSky, type Sky } from "../sky.ts";
import { readSource, type SourceFiles } from "../source-files.ts";
import type { DecodedModel } from "./decode-model.ts";

/** What each kind of job gives. */
export interface Results {
  model: DecodedModel;
  image: RgbaImage;
  sky: Sky;
}

/** A file to turn into plain data. */
export interface Job<Kind extends keyof Results = keyof Results> {
  kind: Kind;
  /** Absolute. */
  path: string;
  /** For a model. */
  scene?: number | string;
  /** Where to note the files that are read. */
  files?: SourceFiles;
}

/** Does a job on the calling thread. */
export async function runJob({ kind, path, scene, files }: Job): Promise<Results[keyof Results]> {
  if (kind === "image") return readImage({ path }, files);
  const bytes = readSource(path, files);
  if (kind === "sky") return createSky(decodeHdr(bytes, path));
  const { decodeModel } = await import("./decode-model.ts");
  return decodeModel(bytes, path, scene, files);
}
