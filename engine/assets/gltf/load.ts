import type { LoadContext, LoadedMaterial, LoadedPart, ModelNode } from "../model.ts";
import { readAccessors } from "./accessors.ts";
import { openContainer } from "./container.ts";
import { type GltfMaterial, readMaterial, uvSetOf } from "./materials.ts";
import { readScene } from "./nodes.ts";
import { checkTriangleCount, PrimitiveReader } from "./primitives.ts";
import { readBufferViews } from "./resources.ts";
import { parseGltf } from "./schema.ts";
import { TextureReader } from "./textures.ts";

/** Reads the default scene of a glTF or GLB file. An error gives the cause, and the caller adds the file's name. */
export async function loadGltf(bytes: Uint8Array, context: LoadContext): Promise<ModelNode<LoadedPart>[]> {
  const { json, binary } = openContainer(bytes, context.warn);
  const gltf = parseGltf(json, context.warn);
  const nodes = readScene(gltf, context.warn);
  const usedMeshes = [...new Set(nodes.flatMap(({ mesh }) => mesh ?? []))];
  if (usedMeshes.length === 0) context.warn("its scene has no meshes.");
  checkTriangleCount(
    gltf,
    usedMeshes.flatMap((mesh) => gltf.meshes[mesh].primitives),
  );

  const views = readBufferViews(gltf, binary, context.path);
  const primitives = new PrimitiveReader(await readAccessors(gltf, views), context.warn);
  const geometry = usedMeshes.map((meshIndex) =>
    gltf.meshes[meshIndex].primitives.flatMap((primitive, index) => {
      const source = primitive.material === undefined ? gltf.defaultMaterial : gltf.materials[primitive.material];
      const mesh = primitives.read(primitive, uvSetOf(source), `meshes[${meshIndex}].primitives[${index}]`);
      return mesh ? [{ mesh, source }] : [];
    }),
  );

  // Images come last, as the slowest step, and decode side by side.
  const textures = new TextureReader(gltf, views, context);
  const sources = [...new Set(geometry.flat().map(({ source }) => source))];
  const loaded = await Promise.all(sources.map((source) => readMaterial(source, (index) => textures.read(index))));
  const materials = new Map<GltfMaterial, LoadedMaterial>(sources.map((source, index) => [source, loaded[index]]));

  const toPart = ({ mesh, source }: (typeof geometry)[0][0]) => ({
    mesh,
    material: materials.get(source) as LoadedMaterial,
  });
  const parts = new Map<number | undefined, LoadedPart[]>(
    usedMeshes.map((mesh, at) => [mesh, geometry[at].map(toPart)]),
  );
  return nodes.map(({ mesh, ...node }) => ({ ...node, parts: parts.get(mesh) ?? [] }));
}
