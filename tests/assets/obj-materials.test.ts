import { describe, expect, test } from "bun:test";
import { join } from "node:path";
import * as fc from "fast-check";
import { encodePng } from "../../engine/assets/image-codec.ts";
import { BunsenError } from "../../engine/base/errors.ts";
import { load, near, TRIANGLE } from "./obj-fixtures.ts";

const MAGENTA = [1, 0, 1, 1];
const BLENDER = "# Blender 4.2.0 MTL File: 'None'\n";

const using = (libraries, ...names) =>
  `${libraries}\n${TRIANGLE}vt 0 0\nvt 1 0\nvt 0 1\n${names.map((name) => `usemtl ${name}\nf 1/1 2/2 3/3\n`).join("")}`;
const withMtl = (statements, files = {}, banner = "") =>
  load(using("mtllib a.mtl", "a"), { "a.mtl": `${banner}newmtl a\n${statements}`, ...files });
const png = (...pixels) => encodePng({ width: pixels.length / 4, height: 1, pixels: new Uint8Array(pixels) });
const colors = ({ parts }) => parts.map(({ material }) => material.baseColor);

describe("values", () => {
  test.each([
    ["Kd 0.5 0.25 2\nKe 3 0 0", { baseColor: [0.5, 0.25, 1, 1], emissive: [3, 0, 0], alphaMode: "opaque" }],
    ["kd 0.5 # grey", { baseColor: [0.5, 0.5, 0.5, 1], metallic: 0, roughness: 1 }],
    ["Ns 250\nKs .5 .5 .5\nNi 1.45", { roughness: 0.5, specular: 1, ior: 1.45 }],
    ["Ks 0 0 0\nNi 1", { specular: 0, ior: 1.5 }],
    ["Pr 0.2\nNs 250\nPm 1\nPc 0.5\nPcr 0.1", { roughness: 0.2, metallic: 1, clearcoat: 0.5, clearcoatRoughness: 0.1 }],
    ["Kd 1\nd 0.75\nTr 0.5", { baseColor: [1, 1, 1, 0.75], alphaMode: "blend" }],
    ["Kd 1\nTr 0.75", { baseColor: [1, 1, 1, 0.25], alphaMode: "blend" }],
    ["Tr 1", { alphaMode: "opaque" }],
    ["Kd 0 0 0\nmap_Kd a.png\nKe 0 0 0\nmap_Ke a.png", { baseColor: [1, 1, 1, 1], emissive: [1, 1, 1] }],
    ["Ka 1 1 1\nillum 3", { metallic: 0 }],
  ])("%j is mapped", async (statements, expected) => {
    expect((await withMtl(statements)).material).toMatchObject(expected);
  });

  test("Blender's metalness is in Ka, under illum 3", async () => {
    expect((await withMtl("Ka .75 .75 .75\nillum 3", {}, BLENDER)).material.metallic).toBe(0.75);
    expect((await withMtl("Ka 1 1 1\nillum 2", {}, BLENDER)).material.metallic).toBe(0);
  });

  test("a malformed number is an error that names the library and the line", async () => {
    await expect(withMtl("\nKd 1 oops 1")).rejects.toThrow(/a\.mtl, line 3: "oops" is not/);
    await expect(withMtl("map_Kd -bm a.png")).rejects.toThrow(/a\.mtl, line 2: -bm is followed by "a.png"/);
  });

  test("any jumble of statements loads or is refused", async () => {
    const keyword = fc.constantFrom("Kd", "Ke", "Ks", "Ns", "Ni", "d", "Tr", "Pr", "map_Kd", "map_d", "bump", "newmtl");
    const word = fc.constantFrom("1", "-2", "1e38", "-s", "-o", "-clamp", "a.png", "xyz", "\\", "#");
    const line = fc.tuple(keyword, fc.array(word, { maxLength: 4 })).map((words) => words.flat().join(" "));
    const property = fc.asyncProperty(fc.array(line, { maxLength: 3 }), (lines) =>
      withMtl(lines.join("\n")).then(Boolean, (error) => error instanceof BunsenError),
    );
    await fc.assert(property, { seed: 1 });
  });
});

describe("libraries", () => {
  const files = { "my red.mtl": "newmtl Material #1\nKd 1 0 0", "sub/green.mtl": "newmtl green one\nKd 0 1 0" };

  test.each([
    "mtllib my red.mtl\nmtllib sub/green.mtl",
    "mtllib my red.mtl sub\\green.mtl",
    'mtllib "my red.mtl" "sub/green.mtl"',
    "mtllib C:\\Users\\me\\my red.mtl\nmtllib .\\SUB\\Green.MTL",
  ])("%j finds both files", async (libraries) => {
    const model = await load(using(libraries, "Material #1", "green one  "), files);
    expect([colors(model).flat(), model.warnings]).toEqual([[1, 0, 0, 1, 0, 1, 0, 1], []]);
  });

  test("a name matches whatever its blanks, and however its accents are encoded", async () => {
    const model = await load(using("mtllib a.mtl", "cafe\u0301\u00a0noir\0"), { "a.mtl": "newmtl café  noir\nKd 0" });
    expect(colors(model)).toEqual([[0, 0, 0, 1]]);
  });

  test("a missing library gives one warning, and magenta", async () => {
    const model = await load(using("mtllib lost one.mtl", "a", "b"), {});
    expect(colors(model)).toEqual([MAGENTA, MAGENTA]);
    expect(model.warnings).toEqual([expect.stringContaining("lost one.mtl: no such file")]);
  });

  test("a missing material gives a warning and magenta, but (null) means none", async () => {
    const model = await load(using("mtllib my red.mtl", "blue", "(null)"), files);
    expect(colors(model)).toEqual([MAGENTA, [1, 1, 1, 1]]);
    expect(model.warnings).toEqual([expect.stringContaining('"blue"')]);
  });

  test("a library named as the model stands in for one that is gone", async () => {
    expect(colors(await load(using("mtllib old.mtl", "a"), { "model.mtl": "newmtl a\nKd 0" }))).toEqual([[0, 0, 0, 1]]);
  });
});

describe("maps", () => {
  test.each(["old wood 2.png", '"old wood 2.png"', "D:\\art\\old wood 2.png", "-s 1 1 old wood 2.png -bm 1"])(
    "%s is found beside its library",
    async (name) => {
      const files = { "sub/a.mtl": `newmtl a\nmap_Kd ${name}`, "sub/old wood 2.png": "" };
      const { material, folder } = await load(using("mtllib sub/a.mtl", "a"), files);
      expect(material.baseColorTexture.image).toEqual({ path: join(folder, "sub/old wood 2.png") });
    },
  );

  test("scale and offset apply from the bottom left of the image", async () => {
    const { material } = await withMtl("map_Kd -s 2 3 1 -o 0.1 -0.2 -clamp on a.png");
    const { transform, sampling } = material.baseColorTexture;
    const [a, b, c, d, tx, ty] = transform;
    const [u, v] = [0.3, 0.4];
    expect([a * u + c * (1 - v) + tx, b * u + d * (1 - v) + ty]).toEqual(near([2 * u + 0.1, 1 - (3 * v - 0.2)]));
    expect(sampling).toMatchObject({ wrapU: "clamp", wrapV: "clamp" });
  });

  test("a bump map is used if it holds normals, and not if it holds heights", async () => {
    const normals = await withMtl("map_Bump -bm 0.5 a.png", { "a.png": await png(128, 128, 255, 255) });
    expect(normals.material).toMatchObject({ normalScale: 0.5, normalTexture: { uvSet: 0 } });
    const heights = await withMtl("bump a.png", { "a.png": await png(128, 128, 128, 255) });
    expect(heights.material.normalTexture).toBeUndefined();
    expect(heights.warnings).toEqual([expect.stringContaining("height map")]);
  });

  test("a separate mask becomes the colour's alpha", async () => {
    const files = { "a.png": await png(1, 2, 3, 255), "mask.png": await png(0, 0, 0, 255, 255, 255, 255, 255) };
    const { material } = await withMtl("map_Kd a.png\nmap_d mask.png", files);
    expect([...material.baseColorTexture.image.pixels]).toEqual([1, 2, 3, 0, 1, 2, 3, 255]);
    expect(material.alphaMode).toBe("mask");
  });

  test.each([
    [0, "mask"],
    [128, "blend"],
    [255, "opaque"],
  ])("a colour image that is its own mask, with an alpha of %d, is drawn as %s", async (alpha, mode) => {
    const { material } = await withMtl("map_Kd a.png\nmap_d a.png", { "a.png": await png(9, 9, 9, alpha) });
    expect(material.alphaMode).toBe(mode);
  });

  test.each(["map_Pr r.png\nmap_Pm m.png", "map_Ns r.png\nmap_refl m.png"])("%j is packed as in glTF", async (maps) => {
    const files = { "r.png": await png(10, 10, 10, 255), "m.png": await png(20, 20, 20, 255) };
    const { material } = await withMtl(maps, files, BLENDER);
    expect([...material.metallicRoughnessTexture.image.pixels.subarray(1, 3)]).toEqual([10, 20]);
    expect(material).toMatchObject({ metallic: 1, roughness: 1 });
  });

  test("a missing map of roughness gives a warning, and the plain value holds", async () => {
    const { material, warnings } = await withMtl("Pr 0.25\nmap_Pr lost.png");
    expect([material.roughness, warnings]).toEqual([0.25, [expect.stringContaining("lost.png: no such file")]]);
  });
});
