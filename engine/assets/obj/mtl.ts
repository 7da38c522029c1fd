import { parseDecimal, quote, Statements } from "./statements.ts";

const COLORS = ["ka", "kd", "ks", "ke"] as const;
const SCALARS = ["ns", "ni", "d", "tr", "illum", "pr", "pm", "pc", "pcr"] as const;
const MAPS = ["map_kd", "map_ke", "map_d", "map_pr", "map_pm", "map_ns", "map_refl", "norm", "bump"] as const;
const SYNONYMS = new Map(Object.entries({ map_bump: "bump", map_kn: "norm", map_norm: "norm", refl: "map_refl" }));

/** The most values that each option of a map takes. All after the first are numbers, and may be left out. */
const OPTIONS = new Map([
  ..."-blendu -blendv -bm -boost -cc -clamp -colorspace -imfchan -texres -type".split(" ").map((key) => [key, 1]),
  ...Object.entries({ "-mm": 2, "-o": 3, "-s": 3, "-t": 3 }),
] as [string, number][]);

/** A map as an MTL file has it, with v pointing up. */
export interface MtlMap {
  file: string;
  /** The path of the MTL file. */
  library: string;
  scale: [u: number, v: number];
  offset: [u: number, v: number];
  strength: number;
  clamp: boolean;
}

/** The statements of one material that we have a use for, by their keywords in lower case. */
export type MtlMaterial = { fromBlender: boolean } & Partial<
  Record<(typeof COLORS)[number], [r: number, g: number, b: number]> &
    Record<(typeof SCALARS)[number], number> &
    Record<(typeof MAPS)[number], MtlMap>
>;

/** Reads the materials of an MTL file, by the `materialKey` of their names. */
export function readMtl(bytes: Uint8Array, path: string, warn: (message: string) => void): Map<string, MtlMaterial> {
  const file = new Statements(bytes, path);
  const fromBlender = /^\s*Blender/.test(file.banner);
  const materials = new Map<string, MtlMaterial>();
  let material: MtlMaterial = { fromBlender };
  for (let word = file.next(); word !== undefined; word = file.next()) {
    const keyword = SYNONYMS.get(word) ?? word;
    if (keyword === "newmtl") {
      material = { fromBlender };
      materials.set(materialKey(file.rest()), material);
    } else if (isIn(COLORS, keyword)) {
      if (file.accept("spectral") || file.accept("xyz")) {
        warn(`${path} has spectral or XYZ colours, which are ignored.`);
        continue;
      }
      const red = file.number();
      material[keyword] = file.hasMore() ? [red, file.number(), file.number()] : [red, red, red];
    } else if (isIn(SCALARS, keyword)) {
      file.accept("-halo");
      material[keyword] = file.number();
    } else if (isIn(MAPS, keyword)) {
      material[keyword] = readMap(file, path);
    }
  }
  return materials;
}

/** Two files can spell one name differently, in its blanks or in how its accents are encoded. */
export function materialKey(name: string): string {
  return name
    .normalize()
    .replace(/[\s\p{Cc}]+/gu, " ")
    .trim();
}

function isIn<Key extends string>(keys: readonly Key[], word: string): word is Key {
  return keys.includes(word as Key);
}

/** The words that belong to no option make up the file's name, spaces and all. Options may also follow it. */
function readMap(file: Statements, library: string): MtlMap | undefined {
  const words = file.rest().match(/\s*\S+/g) ?? [];
  const options = new Map<string, string[]>();
  let name = "";
  for (let at = 0; at < words.length; ) {
    const word = words[at++];
    const option = word.trim().toLowerCase();
    const most = OPTIONS.get(option);
    if (most === undefined) {
      name += word;
      continue;
    }
    const values = [words[at++]?.trim() ?? ""];
    while (values.length < most && !Number.isNaN(parseDecimal(words[at]?.trim()))) values.push(words[at++].trim());
    options.set(option, values);
  }
  const numbers = (option: string) =>
    (options.get(option) ?? []).map((word) => {
      const value = parseDecimal(word);
      return Number.isNaN(value) ? file.fail(`${option} is followed by ${quote(word)}, not a number`) : value;
    });
  const [[scaleU = 1, scaleV = 1], [offsetU = 0, offsetV = 0], [strength = 1]] = ["-s", "-o", "-bm"].map(numbers);
  const clamp = options.get("-clamp")?.[0].toLowerCase() === "on";
  name = name.trim().replace(/^"(.*)"$/, "$1");
  // Exporters write an empty name, or a lone dot, for an image that was never saved.
  if (name === "" || name === ".") return undefined;
  return { file: name, library, scale: [scaleU, scaleV], offset: [offsetU, offsetV], strength, clamp };
}
