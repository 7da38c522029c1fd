import { describe, expect, test } from "bun:test";
import { mat4, quat } from "gl-matrix";
import { cornersOf, gltfFile, load, rounded, TRIANGLE } from "./gltf-fixtures.ts";
import { pngRow } from "./png-fixtures.ts";

const RED = [255, 0, 0, 255];
const MAGENTA = [255, 0, 255, 255];
const embedded = { uri: `data:image/jpeg;base64,${pngRow().toString("base64")}` };

describe("containers", () => {
  const file = gltfFile();
  test.each([
    ["a GLB padded with zeros", file.glb("\0")],
    ["a GLB followed by other bytes", Buffer.concat([file.glb(), Buffer.from("extra")])],
    ["JSON under the name of a GLB", file.text()],
    ["JSON with a byte-order mark", `\ufeff${file.text()}`],
    ["JSON in UTF-16", Buffer.from(`\ufeff${file.text()}`, "utf16le")],
    ["a data URI without base64", file.text(`data:,${file.binary.toString("hex").replace(/../g, "%$&")}`)],
  ])("%s loads", async (_, contents) => {
    expect(cornersOf((await load(contents)).mesh)).toEqual(TRIANGLE);
  });

  test.each([
    ["a%20b%2B%E2%9D%A4.bin", "a b+❤.bin"],
    ["a b❤.bin", "a b❤.bin"],
    [".\\parts\\a.bin", "parts/a.bin"],
    ["100% #1.bin", "100% #1.bin"],
    ["a%20b.bin", "a%20b.bin"],
  ])("the URI %s finds the file %s", async (uri, name) => {
    expect(cornersOf((await load(file.text(uri), { [name]: file.binary })).mesh)).toEqual(TRIANGLE);
  });

  test("JSON in a legacy code page loads with a warning", async () => {
    const { model, warnings } = await load(
      Buffer.from(file.text().replace('"mesh"', '"name":"Café","mesh"'), "latin1"),
    );
    expect([model.nodes[0].name, warnings]).toEqual(["Café", [expect.stringContaining("not UTF-8")]]);
  });
});

describe("geometry", () => {
  const line = [0, 1, 2, 3, 4].flatMap((x) => [x, x * x, 0]);
  test.each([
    ["strip", 5, [0, 1, 2, 1, 3, 2, 2, 3, 4]],
    ["fan", 6, [0, 1, 2, 0, 2, 3, 0, 3, 4]],
  ])("a %s keeps its winding", async (_, mode, order) => {
    const file = gltfFile(line);
    file.primitive.mode = mode;
    expect(cornersOf((await load(file)).mesh)).toEqual(order.flatMap((x) => [x, x * x, 0]));
  });

  test.each([Uint8Array, Uint16Array, Uint32Array])("indices in a %p pick out their own vertices", async (Indices) => {
    const file = gltfFile(line);
    file.primitive.attributes.NORMAL = file.accessor(new Float32Array(15).fill(1), "VEC3");
    file.primitive.indices = file.accessor(new Indices([3, 1, 2]), "SCALAR");
    const { mesh } = await load(file);
    expect(cornersOf(mesh)).toEqual([3, 9, 0, 1, 1, 0, 2, 4, 0]);
    expect(mesh.bounds).toEqual({ min: [1, 1, 0], max: [3, 9, 0] });
  });

  test("the last interleaved element need not fill its stride", async () => {
    const file = gltfFile([9, 0, 0, 0, 9, 9, 1, 0, 0, 9, 9, 0, 1, 0]);
    Object.assign(file.json.accessors[0], { byteOffset: 4, count: 3 });
    file.json.bufferViews[0].byteStride = 20;
    expect(cornersOf((await load(file)).mesh)).toEqual(TRIANGLE);
  });

  test.each([
    ["a base at an offset", { byteOffset: 12, count: 3 }, [7, 8, 9, 1, 0, 0, 0, 1, 0]],
    ["zeros", { bufferView: undefined, count: 3 }, [7, 8, 9, 0, 0, 0, 0, 0, 0]],
  ])("sparse values patch %s", async (_, fields, expected) => {
    const file = gltfFile([5, 5, 5, ...TRIANGLE]);
    const indices = { bufferView: file.view(new Uint8Array([0])), componentType: 5121 };
    const values = { bufferView: file.view(new Float32Array([7, 8, 9])) };
    Object.assign(file.json.accessors[0], fields, { sparse: { count: 1, indices, values } });
    expect(cornersOf((await load(file)).mesh)).toEqual(expected);
  });

  test("quantized attributes are scaled as the specification says", async () => {
    const file = gltfFile();
    file.json.extensionsUsed = file.json.extensionsRequired = ["KHR_mesh_quantization"];
    const normalized = { normalized: true };
    file.primitive.attributes = {
      POSITION: file.accessor(new Int16Array([-300, 0, 0, 1, 0, 0, 0, 1, 0]), "VEC3"),
      TEXCOORD_0: file.accessor(new Int8Array([-128, -127, 127, 0, 0, 0]), "VEC2", normalized),
      COLOR_0: file.accessor(new Uint16Array([65535, 13107, 0, 0, 0, 0, 0, 0, 0]), "VEC3", normalized),
    };
    const { mesh, warnings } = await load(file);
    expect([mesh.positions[0], warnings]).toEqual([-300, []]);
    expect([...mesh.uvs]).toEqual([-1, -1, 1, 0, 0, 0]);
    expect(rounded(mesh.colors)).toEqual([1, 0.2, 0, 1, 0, 0, 0, 1, 0, 0, 0, 1]);
  });

  test("points and lines are skipped with one warning", async () => {
    const file = gltfFile();
    file.json.meshes[0].primitives.push(...[0, 1, 2, 3].map((mode) => ({ ...file.primitive, mode })));
    const { model, warnings } = await load(file);
    expect(model.nodes[0].parts).toHaveLength(1);
    expect(warnings).toEqual([expect.stringContaining("points and lines")]);
  });
});

describe("nodes", () => {
  test("only the default scene is loaded, parents first, and bounds follow the transforms", async () => {
    const file = gltfFile();
    file.json.nodes = [
      { name: "child", mesh: 0, scale: [2, 3, 1] },
      { name: "elsewhere", mesh: 0, translation: [99, 0, 0] },
      { name: "parent", children: [0], translation: [10, 0, 0], rotation: [0, 0, Math.SQRT1_2, Math.SQRT1_2] },
    ];
    Object.assign(file.json, { scene: 1, scenes: [{ nodes: [1] }, { nodes: [2] }] });
    const { nodes, bounds } = (await load(file)).model;
    expect(nodes).toMatchObject([
      { name: "parent", parent: -1 },
      { name: "child", parent: 0 },
    ]);
    expect(rounded([...bounds.min, ...bounds.max])).toEqual([7, 0, 0, 10, 2, 0]);
  });

  test("a file without scenes shows its roots, which share their mesh", async () => {
    const file = gltfFile();
    Object.assign(file.json, { scene: undefined, scenes: undefined, nodes: [{ mesh: 0 }, { mesh: 0 }] });
    const { nodes } = (await load(file)).model;
    expect(nodes.map(({ parts }) => parts[0].mesh)).toEqual([1, 1]);
  });

  test.each([[[1, 2, 3]], [[1, -2, 3]], [[-1, -2, -3]], [[-1, -2, 3]], [[2, 0, -3]], [[0, 0, 0]]])(
    "a matrix with the scale %j is taken apart without loss",
    async (factors) => {
      const file = gltfFile();
      const matrix = mat4.fromRotationTranslationScale([], quat.fromEuler([], 20, 130, -70), [4, 5, 6], factors);
      file.json.nodes[0].matrix = matrix;
      const { model, warnings } = await load(file);
      const [{ position, rotation, scale }] = model.nodes;
      expect(rounded(mat4.fromRotationTranslationScale([], rotation, position, scale))).toEqual(rounded(matrix));
      expect(warnings).toEqual([]);
    },
  );

  test("a tree may be 250 levels deep, and no more", async () => {
    const file = gltfFile();
    const chain = (length) => Array.from({ length }, (_, at) => (at < length - 1 ? { children: [at + 1] } : {}));
    file.json.nodes = chain(250);
    expect((await load(file)).model.nodes).toHaveLength(250);
    file.json.nodes = chain(251);
    await expect(load(file)).rejects.toThrow("more than 250 levels");
  });
});

describe("materials", () => {
  test("a primitive without one gets the specification's default", async () => {
    const { material } = await load(gltfFile());
    expect(material).toMatchObject({
      baseColor: [1, 1, 1, 1],
      metallic: 1,
      roughness: 1,
      alphaCutoff: 0,
      unlit: false,
    });
  });

  test("factors, masking, sidedness and unlit are read", async () => {
    const file = gltfFile();
    file.primitive.material = 0;
    file.json.materials = [
      {
        pbrMetallicRoughness: { baseColorFactor: [0.1, 0.2, 0.3, 0.4], metallicFactor: 0, roughnessFactor: 0.25 },
        emissiveFactor: [1, 0.5, 0],
        alphaMode: "MASK",
        doubleSided: true,
        extensions: { KHR_materials_unlit: {} },
      },
    ];
    expect((await load(file)).material).toEqual({
      baseColor: [0.1, 0.2, 0.3, 0.4],
      baseColorTexture: undefined,
      uvTransform: [1, 0, 0, 1, 0, 0],
      metallic: 0,
      roughness: 0.25,
      emissive: [1, 0.5, 0],
      unlit: true,
      doubleSided: true,
      alphaCutoff: 0.5,
    });
  });

  test("a texture transform scales, rotates and offsets the set that it names", async () => {
    const transform = { scale: [2, 3], rotation: Math.PI / 2, offset: [5, 7], texCoord: 1 };
    const file = gltfFile().texture(embedded, { extensions: { KHR_texture_transform: transform } });
    file.primitive.attributes.TEXCOORD_1 = file.accessor(new Float32Array([1, 2, 3, 4, 5, 6]), "VEC2");
    const { mesh, material } = await load(file);
    expect([...mesh.uvs]).toEqual([1, 2, 3, 4, 5, 6]);
    // A quarter turn takes +u to -v, and +v to +u.
    expect(rounded(material.uvTransform)).toEqual([0, -2, 3, 0, 5, 7]);
  });

  test("a sampler is read, and an image's stated type is not trusted", async () => {
    const sampler = { magFilter: 9728, minFilter: 9729, wrapS: 33071, wrapT: 33648 };
    const { texture } = await load(gltfFile().texture(embedded, {}, sampler));
    expect(texture.sampling).toEqual({ filter: "nearest", mipmaps: false, wrapU: "clamp", wrapV: "mirror" });
    expect([...texture.image.pixels]).toEqual(RED);
  });

  test.each([
    ["gone.png: no such file", { uri: "gone.png" }],
    ["cut.png", { uri: "cut.png" }],
    ["not a PNG, JPEG or WebP", { bufferView: 0 }],
    ["damaged data URI", { uri: "data:;base64,!" }],
    ["neither a uri nor a bufferView", {}],
  ])("a bad image gives a placeholder and a warning: %s", async (cause, image) => {
    const { texture, warnings } = await load(gltfFile().texture(image), { "cut.png": pngRow().subarray(0, 45) });
    expect([...texture.image.pixels.subarray(0, 4)]).toEqual(MAGENTA);
    expect(warnings).toEqual([expect.stringContaining(cause)]);
  });

  test("an unsupported optional extension gives one warning that names the file", async () => {
    const file = gltfFile();
    file.json.extensionsUsed = ["KHR_materials_sheen", "KHR_texture_transform"];
    expect((await load(file)).warnings).toEqual([expect.stringMatching(/model\.glb.*KHR_materials_sheen/)]);
  });
});
