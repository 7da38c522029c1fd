import type { Sculpture } from "../sculpture.ts";

const text = (numbers: number[]): string => numbers.map((value) => Number(value.toFixed(3))).join(" ");

/** An OBJ file and its MTL file, with a material for each colour. */
export function encodeObj(name: string, parts: Record<"matte" | "glow", Sculpture>): Record<string, string> {
  const vertices = new Map<string, number>();
  const facesByMaterial = new Map<string, string[]>();
  for (const [finish, { corners }] of Object.entries(parts)) {
    for (let first = 0; first < corners.length; first += 3) {
      const { color } = corners[first];
      const glow = finish === "glow" ? `\nKe ${text(color.map((value) => 6 * value))}` : "";
      const indices = corners
        .slice(first, first + 3)
        .map(({ position }) => vertices.getOrInsert(`v ${text(position)}`, vertices.size + 1));
      facesByMaterial.getOrInsert(`Kd ${text(color)}\nNs 90${glow}`, []).push(`f ${indices.join(" ")}`);
    }
  }
  const groups = [...facesByMaterial.values()].flatMap((faces, index) => [`usemtl paint${index}`, ...faces]);
  return {
    [`${name}.obj`]: [`mtllib ${name}.mtl`, ...vertices.keys(), "s off", ...groups, ""].join("\n"),
    [`${name}.mtl`]: [...facesByMaterial.keys()].map((body, index) => `newmtl paint${index}\n${body}\n`).join("\n"),
  };
}
