import { describe, expect, test } from "bun:test";
import { mat4, quat } from "gl-matrix";
import { TEXTURE_SLOTS } from "../../engine/assets/material.ts";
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
    ["Parts/A.BIN", "parts/a.bin"],
    ["C:\\Users\\ann\\parts\\a.bin", "parts/a.bin"],
    ["cafe\u0301.bin", "caf\u00e9.bin"],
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

  test.each([
    ["points", 0, [0, 1, 2, 3]],
    ["lines", 1, [0, 1, 2, 3]],
    ["lines", 2, [0, 1, 1, 2, 2, 3, 3, 0]],
    ["lines", 3, [0, 1, 1, 2, 2, 3]],
  ])("%s in mode %d become a list, unlit for want of normals", async (name, mode, indices) => {
    const file = gltfFile(line.slice(0, 12));
    file.primitive.mode = mode;
    const { mesh, material } = await load(file);
    expect([mesh.mode, [...mesh.indices], material.unlit]).toEqual([name, indices, true]);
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
    expect(nodes[1].parts).toEqual(nodes[0].parts);
  });

  test("a scene can be chosen by index or by name", async () => {
    const file = gltfFile();
    file.json.nodes.push({ name: "moon", mesh: 0 });
    file.json.scenes.push({ name: "Night", nodes: [1] });
    for (const scene of [1, "Night"])
      expect((await load(file, {}, { scene })).model.nodes).toMatchObject([{ name: "moon" }]);
    await expect(load(file, {}, { scene: "Day" })).rejects.toThrow('no scene "Day". It has 0, 1 ("Night")');
  });

  test("instances are placed relative to their node, which itself shows nothing", async () => {
    const file = gltfFile();
    const attributes = {
      TRANSLATION: file.floats([5, 0, 0, 9, 0, 0], "VEC3"),
      ROTATION: file.accessor(new Int8Array([0, 0, 0, 127, 0, 0, 127, 0]), "VEC4", { normalized: true }),
    };
    Object.assign(file.json.nodes[0], { scale: [2, 2, 2], extensions: { EXT_mesh_gpu_instancing: { attributes } } });
    const { nodes, bounds } = (await load(file)).model;
    expect(nodes[0].instances[1]).toEqual({ position: [9, 0, 0], rotation: [0, 0, 1, 0], scale: [1, 1, 1] });
    expect(bounds).toEqual({ min: [10, -2, 0], max: [18, 2, 0] });
  });

  test("cameras and lights are read in degrees, with no end where the file gives none", async () => {
    const file = gltfFile();
    const lit = (light) => ({ KHR_lights_punctual: { light } });
    const lights = [
      { type: "spot", spot: { innerConeAngle: Math.PI / 8 } },
      { type: "point", intensity: 9, range: 4 },
    ];
    Object.assign(file.json, {
      scenes: [{ nodes: [0, 1, 2] }],
      nodes: [
        { camera: 0, extensions: lit(0) },
        { camera: 1, extensions: lit(1) },
        { camera: 2, mesh: 0 },
      ],
      extensions: { KHR_lights_punctual: { lights } },
      cameras: [
        { type: "perspective", perspective: { yfov: Math.PI / 2, znear: 0.5 } },
        { type: "orthographic", orthographic: { xmag: 1, ymag: 3, znear: 0, zfar: 7 } },
        { type: "perspective" },
      ],
    });
    const { model, warnings } = await load(file);
    expect(model.nodes.slice(0, 2)).toMatchObject([
      {
        camera: { fov: 90, height: 0, near: 0.5, far: Infinity },
        light: { type: "spot", color: [1, 1, 1], intensity: 1, range: Infinity, innerAngle: 22.5, outerAngle: 45 },
      },
      { camera: { height: 6, near: 0, far: 7 }, light: { type: "point", intensity: 9, range: 4 } },
    ]);
    expect([model.nodes[2].camera, warnings]).toEqual([undefined, [expect.stringContaining("cameras[2]")]]);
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
      alphaMode: "opaque",
      unlit: false,
    });
  });

  test("factors, masking, sidedness and the material extensions are read", async () => {
    const file = gltfFile();
    file.primitive.material = 0;
    file.json.materials = [
      {
        pbrMetallicRoughness: { baseColorFactor: [0.1, 0.2, 0.3, 0.4], metallicFactor: 0, roughnessFactor: 0.25 },
        emissiveFactor: [1, 0.5, 0],
        alphaMode: "MASK",
        doubleSided: true,
        extensions: {
          KHR_materials_unlit: {},
          KHR_materials_emissive_strength: { emissiveStrength: 4 },
          KHR_materials_ior: { ior: 1.25 },
          KHR_materials_specular: { specularFactor: 0.5, specularColorFactor: [2, 1, 0] },
          KHR_materials_clearcoat: { clearcoatFactor: 0.75, clearcoatRoughnessFactor: 0.125 },
        },
      },
    ];
    expect((await load(file)).material).toMatchObject({
      baseColor: [0.1, 0.2, 0.3, 0.4],
      baseColorTexture: undefined,
      metallic: 0,
      roughness: 0.25,
      emissive: [4, 2, 0],
      ior: 1.25,
      specular: 0.5,
      specularColor: [2, 1, 0],
      clearcoat: 0.75,
      clearcoatRoughness: 0.125,
      alphaMode: "mask",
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
    expect([material.baseColorTexture.uvSet, ...mesh.uvs1]).toEqual([1, 1, 2, 3, 4, 5, 6]);
    // A quarter turn takes +u to -v, and +v to +u.
    expect(rounded(material.baseColorTexture.transform)).toEqual([0, -2, 3, 0, 5, 7]);
  });

  test("each map has a placement of its own, and they share one texture", async () => {
    const file = gltfFile().texture(embedded);
    const map = (u, fields) => ({ index: 0, extensions: { KHR_texture_transform: { offset: [u, 0] } }, ...fields });
    file.json.materials[0] = {
      pbrMetallicRoughness: { baseColorTexture: map(0), metallicRoughnessTexture: map(1) },
      normalTexture: map(2, { scale: -2 }),
      occlusionTexture: map(3, { strength: 0.5 }),
      emissiveTexture: map(4),
      extensions: {
        KHR_materials_specular: { specularTexture: map(5), specularColorTexture: map(6) },
        KHR_materials_clearcoat: {
          clearcoatTexture: map(7),
          clearcoatRoughnessTexture: map(8),
          clearcoatNormalTexture: map(9, { scale: 3 }),
        },
      },
    };
    const { material } = await load(file);
    expect(TEXTURE_SLOTS.map((slot) => material[slot].transform[4])).toEqual([0, 1, 2, 3, 4, 5, 6, 7, 8, 9]);
    expect(new Set(TEXTURE_SLOTS.map((slot) => material[slot].texture)).size).toBe(1);
    expect(material).toMatchObject({ normalScale: -2, occlusionStrength: 0.5, clearcoatNormalScale: 3 });
  });

  test.each([
    [0, 3],
    [3, 0],
    [1, 2],
    [2, 1],
    [2, 3],
    [3, 3],
  ])("maps on TEXCOORD_%d and TEXCOORD_%d each find their own", async (first, second) => {
    const file = gltfFile().texture(embedded, { texCoord: first });
    file.json.materials[0].occlusionTexture = { index: 0, texCoord: second };
    for (const set of [0, 1, 2, 3])
      file.primitive.attributes[`TEXCOORD_${set}`] = file.floats(Array(6).fill(set), "VEC2");
    const { mesh, material, warnings } = await load(file);
    const seen = [material.baseColorTexture, material.occlusionTexture].map(
      ({ uvSet }) => [mesh.uvs, mesh.uvs1][uvSet][0],
    );
    expect([seen, warnings]).toEqual([[first, second], []]);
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
    file.json.extensionsUsed = ["KHR_materials_sheen", "KHR_materials_sheen", "KHR_texture_transform"];
    expect((await load(file)).warnings).toEqual([expect.stringMatching(/model\.glb.*KHR_materials_sheen/)]);
  });
});
