import { BunsenError } from "../../base/errors.ts";
import type { LoadContext, LoadedModel, LoadedPart, ModelNode } from "../model.ts";
import { Accessors } from "./accessors.ts";
import { readAnimations } from "./animations.ts";
import { readCamera, readLight } from "./attachments.ts";
import { openContainer } from "./container.ts";
import { DracoReader } from "./draco.ts";
import { MaterialReader } from "./materials.ts";
import { poseOf, readInstances, readScene } from "./nodes.ts";
import { MeshReader } from "./primitives.ts";
import { readBufferViews } from "./resources.ts";
import { type Gltf, parseGltf } from "./schema.ts";
import { checkDeclaredSizes } from "./sizes.ts";
import { SkinReader } from "./skins.ts";

/** Reads one scene of a glTF or GLB file. An error gives the cause, and the caller adds the file's name. */
export async function loadGltf(bytes: Uint8Array, context: LoadContext): Promise<LoadedModel> {
  const { warn } = context;
  const { json, binary } = openContainer(bytes, warn);
  const gltf = parseGltf(json, warn);
  const scene = readScene(gltf, context.scene);
  const places = new Map(scene.map(({ index }, place) => [index, place]));
  checkDeclaredSizes(gltf, [...places.keys()]);

  const views = await readBufferViews(gltf, binary, context);
  const accessors = new Accessors(gltf, views);
  const draco = usesDraco(gltf) ? await DracoReader.open(gltf, views) : undefined;
  const meshes = new MeshReader(gltf, accessors, new MaterialReader(gltf, views, context), draco, warn);
  const skins = new SkinReader(gltf, accessors, places);

  const nodes = scene.map(({ index, parent, shown }) => {
    const { name, mesh, skin, camera, extensions } = gltf.nodes[index];
    const node: ModelNode<LoadedPart> = { name, parent, ...poseOf(gltf.nodes[index], warn), parts: [] };
    if (!shown) return node;
    if (camera !== undefined) node.camera = readCamera(gltf, camera, warn);
    if (extensions.KHR_lights_punctual) node.light = readLight(gltf.lights[extensions.KHR_lights_punctual.light]);
    if (mesh === undefined) return node;
    node.parts = meshes.read(mesh, skin !== undefined);
    if (skin !== undefined) node.skin = skins.bind(skin, node.parts);
    if (extensions.EXT_mesh_gpu_instancing) node.instances = readInstances(gltf, index, accessors);
    const targets = node.parts[0]?.mesh.morphTargets;
    if (targets) node.weights = defaultWeights(gltf, index, mesh, targets.length);
    return node;
  });
  if (nodes.every(({ parts }) => parts.length === 0)) warn("its scene has no meshes.");
  return { nodes, skins: skins.skins, animations: readAnimations(gltf, accessors, nodes, places) };
}

function usesDraco({ meshes }: Gltf): boolean {
  return meshes.some(({ primitives }) => primitives.some(({ extensions }) => extensions.KHR_draco_mesh_compression));
}

function defaultWeights({ nodes, meshes }: Gltf, node: number, mesh: number, targets: number): number[] {
  const weights =
    [nodes[node].weights, meshes[mesh].weights].find(({ length }) => length > 0) ?? Array(targets).fill(0);
  if (weights.length === targets) return [...weights];
  throw new BunsenError(`nodes[${node}] has ${weights.length} weights for ${targets} morph targets.`);
}
