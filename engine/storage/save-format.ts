// Version 1 of the save file. docs/saves.md describes it.
import type { TextureSampling } from "../assets/texture.ts";
import { damaged, type Format, isObject, type JsonObject, readDataFile, writeDataFile } from "./data-file.ts";

/** Relative to the assets folder, with forward slashes. */
export interface SavedModel {
  path: string;
  scene?: number | string;
}

export type SavedAsset =
  | { name: string }
  | { path: string; sampling: TextureSampling }
  | { model: number; node: string; part: number; slot?: string };

export interface SavedEntity {
  /** On the root of a spawned model: an index in `models`, and the nodes that had been despawned. */
  model?: number;
  despawned?: string[];
  /** On what `spawnModel` made below a root. */
  inModel?: { root: number; node: string; part: number };
  components: Record<string, JsonObject>;
}

/** References are indices in these lists. Parents come before their children. */
export interface SavedWorld {
  models: SavedModel[];
  assets: SavedAsset[];
  entities: SavedEntity[];
}

export const FORMAT: Format = { format: "bunsen-save", version: 1, maxBytes: 2 ** 28 };

const checksumOf = (json: string): string => Bun.CryptoHasher.hash("sha256", json, "hex");

export function writeSave(path: string, world: SavedWorld): void {
  const { format, version } = FORMAT;
  const json = JSON.stringify(world);
  const head = `"format":"${format}","version":${version},"checksum":"${checksumOf(json)}"`;
  writeDataFile(path, `{${head},"world":${json}}\n`, FORMAT);
}

export function readSave(path: string): SavedWorld {
  const { checksum, world } = readDataFile(path, FORMAT);
  if (!isObject(world) || checksum !== checksumOf(JSON.stringify(world)))
    throw damaged(path, "its checksum does not match");
  const isListOf = (list: unknown, fits: (item: JsonObject) => boolean): boolean =>
    Array.isArray(list) && list.every((item) => isObject(item) && fits(item));
  const sound =
    isListOf(world.models, (model) => typeof model.path === "string") &&
    isListOf(world.assets, (asset) => typeof (asset.name ?? asset.path ?? asset.node) === "string") &&
    isListOf(world.entities, ({ components }) => isObject(components) && Object.values(components).every(isObject));
  if (!sound) throw damaged(path, "it is not laid out as a save");
  return world as unknown as SavedWorld;
}

const UNWRITABLE = ["Infinity", "-Infinity", "NaN", "-0"];

/** JSON lacks four numbers, so they are written as strings. */
export function encodeNumber(value: number): number | string {
  if (Object.is(value, -0)) return "-0";
  return Number.isFinite(value) ? value : String(value);
}

export function decodeNumber(value: unknown): number | undefined {
  return typeof value === "number" || UNWRITABLE.includes(value as string) ? Number(value) : undefined;
}
