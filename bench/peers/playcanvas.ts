// Times one scene in PlayCanvas, on its null device.
import * as pc from "playcanvas";
import {
  CUBE_COLOR,
  CUBE_SIDE,
  FRAME_SECONDS,
  LENS,
  type Point,
  positionOf,
  ROUGHNESS,
  SHADOW_MAP,
  SIZE,
  SUN,
  type Viewpoint,
} from "../scenes/placement.ts";
import { crowd, varied } from "../scenes/scenes.ts";
import { chooseScene, print, readRequest } from "../subject.ts";
import { type CubeScene, cubeScenes, type Drawn, measure, populate, readAsset, sumOf, turnAboutY } from "./peer.ts";

interface Built {
  update?(): void;
  pose(): number;
}

const canvas = { ...SIZE, id: "canvas", style: {}, getBoundingClientRect: () => SIZE };
const device = new pc.NullGraphicsDevice(canvas);
const app = new pc.AppBase(canvas);
app.init(
  Object.assign(new pc.AppOptions(), {
    graphicsDevice: device,
    batchManager: pc.BatchManager,
    componentSystems: [
      pc.RenderComponentSystem,
      pc.CameraComponentSystem,
      pc.LightComponentSystem,
      pc.AnimComponentSystem,
    ],
    resourceHandlers: [pc.ContainerHandler, pc.RenderHandler, pc.MaterialHandler, pc.AnimationHandler],
  }),
);

function addEntity(position: Point, component: string, options: object): pc.Entity {
  const entity = new pc.Entity();
  entity.setLocalPosition(...position);
  entity.addComponent(component, options);
  app.root.addChild(entity);
  return entity;
}

function addStage({ eye, target }: Viewpoint, shadowDistance?: number): void {
  addEntity(eye, "camera", { fov: LENS.fov, nearClip: LENS.near, farClip: LENS.far }).lookAt(...target);
  const shadows = shadowDistance ? { castShadows: true, shadowDistance, shadowResolution: SHADOW_MAP.size } : {};
  const sun = addEntity(SUN.from, "light", { type: "directional", ...shadows });
  // Its lights shine down their -Y axis.
  sun.lookAt(0, 0, 0);
  sun.rotateLocal(90, 0, 0);
}

function createMaterial(color: Point, roughness: number): pc.StandardMaterial {
  const material = new pc.StandardMaterial();
  Object.assign(material, { diffuse: new pc.Color(...color), useMetalness: true, metalness: 0, gloss: 1 - roughness });
  material.update();
  return material;
}

function spin(node: pc.GraphNode, speed: number): void {
  const rotation = node.getLocalRotation();
  turnAboutY(rotation, speed * FRAME_SECONDS);
  node.setLocalRotation(rotation);
}

/** Hardware instancing, fed from a GraphNode for each cube. */
function instanced(scene: CubeScene): Built {
  addStage(scene.view);
  const { nodes, speeds, turnOver } = populate<pc.GraphNode>(scene, (position, parent) => {
    const node = new pc.GraphNode();
    node.setLocalPosition(...position);
    parent?.addChild(node);
    return node;
  });
  const matrices = new Float32Array(nodes.length * 16);
  const format = pc.VertexFormat.getDefaultInstancingFormat(device);
  const buffer = new pc.VertexBuffer(device, format, nodes.length, { usage: pc.BUFFER_DYNAMIC, data: matrices });
  const box = new pc.BoxGeometry({ halfExtents: new pc.Vec3(1, 1, 1).mulScalar(CUBE_SIDE / 2) });
  const cubes = new pc.MeshInstance(pc.Mesh.fromGeometry(device, box), createMaterial(CUBE_COLOR, ROUGHNESS));
  addEntity([0, 0, 0], "render", { meshInstances: [cubes] });
  cubes.setInstancing(buffer);
  const nested = "parents" in scene;
  const update = (): void => {
    turnOver();
    for (let index = 0; index < nodes.length; index++) {
      const node = nodes[index];
      spin(node, speeds[index]);
      matrices.set((nested ? node.getWorldTransform() : node.getLocalTransform()).data, index * 16);
    }
    buffer.setData(matrices);
  };
  return { update, pose: () => sumOf(matrices.subarray(-16)) };
}

/** An Entity for each object, with or without a dynamic batch group. */
function assorted(batched: boolean): Built {
  const scene = varied();
  addStage(scene.view, scene.shadowDistance);
  const meshes = scene.meshes.map((geometry) =>
    pc.Mesh.fromGeometry(device, Object.assign(new pc.Geometry(), geometry)),
  );
  const materials = scene.materials.map(({ color, roughness }) => createMaterial(color, roughness));
  const { side, height } = scene.ground;
  addEntity([0, height, 0], "render", { type: "plane", material: materials[0] }).setLocalScale(side, 1, side);
  const batchGroupId = batched ? app.batcher.addGroup("objects", true, 2 * side).id : -1;
  const { nodes, speeds } = populate<pc.Entity>(scene, (position, _, place) => {
    const meshInstances = [new pc.MeshInstance(meshes[scene.meshOf[place]], materials[scene.materialOf[place]])];
    return addEntity(position, "render", { meshInstances, batchGroupId, castShadows: true });
  });
  const update = (): void => {
    for (let index = 0; index < nodes.length; index++) spin(nodes[index], speeds[index]);
  };
  return { update, pose: () => sumOf(nodes[0].getWorldTransform().data) };
}

/** An Entity with an anim component for each character. */
async function skinned(): Promise<Built> {
  const scene = crowd();
  addStage(scene.view);
  const asset = new pc.Asset(scene.model, "container", { url: scene.model, contents: readAsset(scene.model).buffer });
  await new Promise((resolve, reject) => {
    asset.on("load", resolve).on("error", reject);
    app.assets.add(asset);
    app.assets.load(asset);
  });
  const tracks: pc.AnimTrack[] = asset.resource.animations.map((animation: pc.Asset) => animation.resource);
  const track = tracks.find(({ name }) => name === scene.clip);
  const characters = Array.from(scene.speeds, (speed, index) => {
    const character = asset.resource.instantiateRenderEntity();
    character.setLocalPosition(...positionOf(scene, index));
    app.root.addChild(character);
    character.addComponent("anim", { activate: true, speed }).assignAnimation(scene.clip, track);
    return character;
  });
  const [{ skinInstance }] = characters[0].findComponent("render").meshInstances;
  return { pose: () => sumOf(skinInstance.matrixPalette) };
}

const SCENES: Record<string, () => Built | Promise<Built>> = {
  ...cubeScenes("instanced", instanced),
  "varied-10k:batched": () => assorted(true),
  "varied-10k:separate": () => assorted(false),
  "skinned-500:separate": skinned,
};

const request = readRequest();
const { update, pose } = await chooseScene(SCENES, request.scene)();

function step(): void {
  update?.();
  app.update(FRAME_SECONDS);
  app.render();
}

async function countFrame(): Promise<Drawn> {
  const drawn = { drawCalls: 0, triangles: 0 };
  device.draw = (primitive: { count: number }, _indices: unknown, instances: number): void => {
    drawn.drawCalls++;
    drawn.triangles += (primitive.count / 3) * (instances || 1);
  };
  step();
  return drawn;
}

print(await measure({ step, pose, countFrame }, request));
