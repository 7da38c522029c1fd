import { describe, expect, test } from "bun:test";
import { readFileSync } from "node:fs";
import * as fc from "fast-check";
import { quat, vec3 } from "gl-matrix";
import { loadObj } from "../../engine/assets/obj/load.ts";
import { BunsenError } from "../../engine/base/errors.ts";
import { corpus } from "../support/files.ts";
import { atCorners, load, near, TRIANGLE } from "./obj-fixtures.ts";

describe("vertices", () => {
  test("corners that agree share a vertex, and v is flipped", async () => {
    const { mesh } = await load(`${TRIANGLE}v 1 1 0\nvt .25 .25 0\nvt 1\nvn 0 0 2
      f 1/1/1 2/1/1 3/2/1\nf 3/2/1 2/1/1 4/1/1`);
    expect([...mesh.indices]).toEqual([0, 1, 2, 2, 1, 3]);
    expect([...mesh.uvs]).toEqual([0.25, 0.75, 0.25, 0.75, 1, 1, 0.25, 0.75]);
    expect(atCorners(mesh, "normals")).toEqual(Array(6).fill([0, 0, 1]));
  });

  test("a negative index counts back from its own line, and a positive one may look ahead", async () => {
    const { mesh } = await load(`${TRIANGLE}f -3 -2 -1\nf 1 2 4\nv 0 5 0\nf -4 -3 -1`);
    expect(atCorners(mesh).map(([, y]) => y)).toEqual([0, 0, 1, 0, 0, 5, 0, 0, 5]);
  });

  test("a fourth number is a weight, and is ignored", async () => {
    const { mesh } = await load("v 1 2 3 0.5\np 1");
    expect([[...mesh.positions], mesh.colors]).toEqual([[1, 2, 3], undefined]);
  });

  test.each(["1 0.50196 0", "255 128 0", "255 128 0 255"])(
    "the colour %s is sRGB, and none is white",
    async (color) => {
      const { mesh } = await load(`v 0 0 0\nv 1 0 0 ${color}\nv 2 0 0\np 1 2 3`);
      expect([...mesh.colors]).toEqual(near([1, 1, 1, 1, 1, 0.21586, 0, 1, 1, 1, 1, 1]));
    },
  );

  test("numbers in every notation are read as JavaScript reads them", async () => {
    const value = fc.double({ min: -1e12, max: 1e12, noNaN: true });
    const word = fc.oneof(
      fc.tuple(value, fc.nat(20)).map(([number, digits]) => number.toFixed(digits)),
      fc.tuple(fc.integer(), fc.nat(12)).map(([number, digits]) => (number / 1e7).toFixed(digits)),
      value.map((number) => number.toExponential().toUpperCase()),
      fc.constantFrom("+1", "5.", "-.5", ".8e-001", "007"),
    );
    const property = fc.asyncProperty(fc.tuple(word, word, word), async (words) => {
      const { mesh } = await load(`v ${words.join(" ")}\np 1`);
      expect([...mesh.positions]).toEqual(words.map((text) => Math.fround(Number(text))));
    });
    await fc.assert(property, { seed: 1 });
  });
});

describe("elements", () => {
  test("a polygon in any plane is covered exactly, by triangles wound as it is", async () => {
    const radii = fc.array(fc.integer({ min: 1, max: 9 }), { minLength: 4, maxLength: 30 });
    const angles = fc.tuple(fc.nat(359), fc.nat(359), fc.nat(359));
    const property = fc.asyncProperty(radii, angles, async (radii, angles) => {
      const [rotation, step] = [quat.fromEuler([], ...angles), (2 * Math.PI) / radii.length];
      const turned = (point) => vec3.transformQuat([], point, rotation);
      const points = radii.map((radius, at) => turned([radius * Math.cos(at * step), radius * Math.sin(at * step), 0]));
      const lines = points.map((point) => `v ${point.join(" ")}\n`);
      const { mesh } = await load(`${lines.join("")}f ${radii.map((_, at) => at + 1).join(" ")}`);
      const [corners, normal] = [atCorners(mesh), turned([0, 0, 1])];
      let area = 0;
      for (let at = 0; at < corners.length; at += 3) {
        const [a, b] = [1, 2].map((corner) => vec3.subtract([], corners[at + corner], corners[at]));
        const signed = vec3.dot(vec3.cross([], a, b), normal) / 2;
        expect(signed).toBeGreaterThan(-1e-4);
        area += signed;
      }
      const products = radii.reduce((sum, radius, at) => sum + radius * radii.at(at - 1), 0);
      expect(area).toBeCloseTo((products * Math.sin(step)) / 2, 3);
      expect(atCorners(mesh, "normals")[0]).toEqual(near(normal));
    });
    await fc.assert(property, { seed: 2 });
  });

  test("a quad that crosses itself keeps both triangles", async () => {
    expect((await load(`${TRIANGLE}v 2 2 0.1\nf 1 2 3 4`)).mesh.indices).toHaveLength(6);
  });

  test("a polyline becomes segments, and lines and points are unlit", async () => {
    const { parts } = await load(`${TRIANGLE}f 1 2 3\nl 1 2 3 1\np 2 3`);
    expect(parts.map(({ mesh, material }) => [mesh.mode, [...mesh.indices], material.unlit])).toEqual([
      ["triangles", [0, 1, 2], false],
      ["lines", [0, 1, 1, 2, 2, 0], true],
      ["points", [0, 1], true],
    ]);
  });

  test("objects are nodes, with their groups as children", async () => {
    const face = "f 1 2 3\n";
    const { nodes } = await load(
      `${TRIANGLE}${face}o Old café\ng door\n${face}g Wall #2\n${face}g door\n${face}o empty`,
    );
    expect(nodes.map(({ name, parent, parts }) => [name, parent, parts[0]?.mesh.indices.length])).toEqual([
      ["model", -1, 3],
      ["Old café", -1, undefined],
      ["door", 1, 6],
      ["Wall #2", 1, 3],
    ]);
  });
});

describe("generated normals", () => {
  // Two unit squares that meet along the Y axis, facing +Z and -X. The second is cut in two.
  const corner = (first, between) =>
    load(`v 0 0 0\nv 0 1 0\nv 1 0 0\nv 1 1 0\nv 0 0 -1\nv 0 1 -1\n${first}\nf 1 3 4 2\n${between}\nf 1 2 6\nf 1 6 5`);

  test.each(["", "g other", "usemtl other"])("a smoothing group is weighted by angle, across %j", async (between) => {
    const { mesh } = await corner("s 1", between);
    expect(atCorners(mesh, "normals")[0]).toEqual(near([-Math.SQRT1_2, 0, Math.SQRT1_2]));
  });

  test.each([
    ["", ""],
    ["s off", ""],
    ["s 0", ""],
    ["s 1", "s 2"],
  ])("the edge between %j and %j is sharp", async (first, between) => {
    const { mesh } = await corner(first, between);
    expect(atCorners(mesh, "normals")).toEqual(near([...Array(6).fill([0, 0, 1]), ...Array(6).fill([-1, 0, 0])]));
  });

  test("only the normals that are absent or zero are generated", async () => {
    const { mesh } = await load(`${TRIANGLE}vn 1 0 0\nvn 0 0 0\nf 1//1 2//2 3`);
    expect([...mesh.normals]).toEqual(near([1, 0, 0, 0, 0, 1, 0, 0, 1]));
  });
});

describe("ordinary untidiness", () => {
  const plain = `${TRIANGLE}f 1 2 3\n`;
  test.each([
    ["a byte-order mark and CRLF", `\ufeff${plain.replaceAll("\n", "\r\n")}`],
    ["UTF-16", Buffer.from(`\ufeff${plain}`, "utf16le")],
    ["tabs and no-break spaces", plain.replaceAll(" ", "\t\u00a0")],
    ["continued lines", `${TRIANGLE}f 1 \\ \n 2\\\n3`],
    ["comments", `# C:\\art\\\n${TRIANGLE.replaceAll("\n", "# note\n")}f 1 2 3 # 4`],
    ["empty indices", `${TRIANGLE}f 1/ 2// 3/0/0`],
  ])("%s change nothing", async (_, source) => {
    const { mesh, warnings } = await load(source);
    expect([atCorners(mesh).flat(), warnings]).toEqual([[0, 0, 0, 1, 0, 0, 0, 1, 0], []]);
  });

  test.each([
    ["f 1//1 2//2 3//3", "line 5 names a normal, and the file has none."],
    ["f 1 2\nf 2 3\n", "line 5: faces and lines with too few corners are left out."],
    ["cstype bezier\ndeg 3", "line 5: curves and NURBS surfaces are left out."],
    ["colour red", 'line 5: the unknown statement "colour" is ignored.'],
  ])("%j gives one warning", async (lines, warning) => {
    expect((await load(plain + lines)).warnings).toEqual([warning]);
  });
});

describe("broken files", () => {
  test.each([
    ["f 1 2 4\nf 1 2 3", "line 4: the position 4 is out of range: there are 3."],
    ["f 1 2 -4", "line 4: the position -4 is out of range"],
    ["f 0 1 2", "line 4: there is no position 0"],
    ["f 1 2 4294967297", "line 4: the position 4294967297 is out of range"],
    ["vt 0 0\nf 1/1 \\\n2/2 3/1", "line 6: the texture coordinate 2 is out of range"],
    ["f 1 2 3.5", 'line 4: "3.5" is not of the form'],
    ["f 1 2", "line 4: the file is truncated"],
    ["v 1 2\nv 3", "line 4: a number is missing"],
    ["v 1 2 3 4 5", "line 4: a vertex has 5 numbers"],
    ["v 1,5 0 0", "Write decimals with a point"],
    ...["nan", "1e39", "1.2.3", "0x10", "-", "1.#QNAN", "-1.#IND"].map((word) => [
      `v 0 0 ${word}`,
      `line 4: "${word}" is not`,
    ]),
    [`f${" 1".repeat(16385)}`, "the limit is 16384"],
    ["", "no faces, lines or points"],
  ])("case %# is refused with its line and cause", async (lines, message) => {
    await expect(load(TRIANGLE + lines)).rejects.toThrow(message);
  });

  test("any jumble of statements is refused or gives sound meshes", async () => {
    const keyword = fc.constantFrom("v", "vt", "vn", "f", "f", "f", "l", "p", "s", "g", "usemtl", "#");
    const word = fc.constantFrom("1", "2", "3", "4", "-1", "1/1", "2//1", "3e38", "\\", "/");
    const line = fc
      .tuple(keyword, fc.array(word, { minLength: 3, maxLength: 6 }))
      .map((words) => words.flat().join(" "));
    const property = fc.asyncProperty(fc.array(line, { maxLength: 3 }), (lines) =>
      load(`${TRIANGLE}v 3e38 -3e38 1\n${lines.join("\n")}`).then(
        ({ parts }) => parts.every(({ mesh }) => atCorners(mesh, "normals").flat().every(Number.isFinite)),
        (error) => error instanceof BunsenError,
      ),
    );
    await fc.assert(property, { seed: 3, numRuns: 500 });
  });
});

test.skipIf(!corpus)("every public OBJ file loads, with n - 2 triangles for a face of n corners", async () => {
  const paths = [...new Bun.Glob("obj/*/*.obj").scanSync({ cwd: corpus, absolute: true })];
  expect(paths).toHaveLength(18);
  for (const path of paths) {
    const bytes = readFileSync(path);
    const { nodes } = await loadObj(bytes, { path, warn() {}, miss() {} });
    const meshes = nodes.flatMap(({ parts }) => parts.map(({ mesh }) => mesh));
    const faces = bytes.toString().match(/^f .*/gm) ?? [];
    const expected = faces.reduce((sum, face) => sum + face.trim().split(/\s+/).length - 3, 0);
    const found = meshes.reduce((sum, { mode, indices }) => sum + (mode === "triangles" ? indices.length / 3 : 0), 0);
    expect(meshes).not.toBeEmpty();
    expect([path, found]).toEqual([path, expected]);
  }
});
