// Times one scene in Babylon.js, on its null engine.
import "@babylonjs/core/Animations/animatable.js";
import "@babylonjs/core/Lights/Shadows/shadowGeneratorSceneComponent.js";
import "@babylonjs/core/Meshes/instancedMesh.js";
import "@babylonjs/core/Meshes/thinInstanceMesh.js";
import { TargetCamera } from "@babylonjs/core/Cameras/targetCamera.js";
import { NullEngine } from "@babylonjs/core/Engines/nullEngine.js";
import { DirectionalLight } from "@babylonjs/core/Lights/directionalLight.js";
import { ShadowGenerator } from "@babylonjs/core/Lights/Shadows/shadowGenerator.js";
import { LoadAssetContainerAsync } from "@babylonjs/core/Loading/sceneLoader.js";
import { PBRMaterial } from "@babylonjs/core/Materials/PBR/pbrMaterial.js";
import { Color3 } from "@babylonjs/core/Maths/math.color.js";
import { Frustum } from "@babylonjs/core/Maths/math.frustum.js";
import { Quaternion, Vector3 } from "@babylonjs/core/Maths/math.vector.js";
import { CreateBox } from "@babylonjs/core/Meshes/Builders/boxBuilder.js";
import { CreateGround } from "@babylonjs/core/Meshes/Builders/groundBuilder.js";
import { Geometry } from "@babylonjs/core/Meshes/geometry.js";
import { Mesh } from "@babylonjs/core/Meshes/mesh.js";
import { VertexData } from "@babylonjs/core/Meshes/mesh.vertexData.js";
import { TransformNode } from "@babylonjs/core/Meshes/transformNode.js";
import { Logger } from "@babylonjs/core/Misc/logger.js";
import { Scene } from "@babylonjs/core/scene.js";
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

Logger.LogLevels = Logger.ErrorLogLevel;
const engine = new NullEngine({ renderWidth: SIZE.width, renderHeight: SIZE.height, textureSize: 512 });
// The null engine denies it, which no real one does.
engine.getCaps().instancedArrays = true;
const stage = new Scene(engine);
stage.useRightHandedSystem = true;
stage.useConstantAnimationDeltaTime = true;
stage.skipPointerMovePicking = true;

function addStage({ eye, target }: Viewpoint): DirectionalLight {
  const camera = new TargetCamera("camera", new Vector3(...eye), stage);
  Object.assign(camera, { fov: (LENS.fov * Math.PI) / 180, minZ: LENS.near, maxZ: LENS.far });
  camera.setTarget(new Vector3(...target));
  return new DirectionalLight("sun", new Vector3(...SUN.from).negate(), stage);
}

function createMaterial(color: Point, roughness: number): PBRMaterial {
  return Object.assign(new PBRMaterial("", stage), { albedoColor: new Color3(...color), roughness, metallic: 0 });
}

function createCube(): Mesh {
  return Object.assign(CreateBox("cube", { size: CUBE_SIDE }, stage), {
    material: createMaterial(CUBE_COLOR, ROUGHNESS),
  });
}

function place<Node extends TransformNode>(node: Node, position: Point, parent?: TransformNode): Node {
  node.position.set(...position);
  node.rotationQuaternion = Quaternion.Identity();
  if (parent) node.parent = parent;
  return node;
}

function spin(node: TransformNode, speed: number): void {
  turnAboutY(node.rotationQuaternion, speed * FRAME_SECONDS);
}

/** Thin instances, fed from a TransformNode for each cube. */
function instanced(scene: CubeScene): Built {
  addStage(scene.view);
  const { nodes, speeds, turnOver } = populate<TransformNode>(
    scene,
    (position, parent) => place(new TransformNode("", stage), position, parent),
    (node) => node.dispose(),
  );
  const matrices = new Float32Array(nodes.length * 16);
  const cubes = Object.assign(createCube(), { alwaysSelectAsActiveMesh: true, doNotSyncBoundingInfo: true });
  cubes.thinInstanceSetBuffer("matrix", matrices, 16, false);
  const update = (): void => {
    turnOver();
    for (let index = 0; index < nodes.length; index++) {
      spin(nodes[index], speeds[index]);
      nodes[index].computeWorldMatrix().copyToArray(matrices, index * 16);
    }
    cubes.thinInstanceBufferUpdated("matrix");
  };
  return { update, pose: () => sumOf(matrices.subarray(-16)) };
}

/** An InstancedMesh for each cube, which its manual advises for objects that move, come and go. */
function separate(scene: CubeScene): Built {
  addStage(scene.view);
  const cube = Object.assign(createCube(), { isVisible: false });
  const { nodes, speeds, turnOver } = populate<TransformNode>(
    scene,
    (position, parent) => place(cube.createInstance(""), position, parent),
    (node) => node.dispose(),
  );
  const update = (): void => {
    turnOver();
    for (let index = 0; index < nodes.length; index++) spin(nodes[index], speeds[index]);
  };
  return { update, pose: () => sumOf(nodes[0].getWorldMatrix().m) };
}

/** A Mesh for each object. Instances cannot differ in material, and few objects share both that and a shape. */
function assorted(): Built {
  const scene = varied();
  const sun = addStage(scene.view);
  Object.assign(sun, { shadowFrustumSize: 2 * SHADOW_MAP.reach, shadowMinZ: 0.5, shadowMaxZ: 500 });
  const shadows = new ShadowGenerator(SHADOW_MAP.size, sun);
  const geometries = scene.meshes.map(
    (shape, index) => new Geometry(`${index}`, stage, Object.assign(new VertexData(), shape)),
  );
  const materials = scene.materials.map(({ color, roughness }) => createMaterial(color, roughness));
  const { side, height } = scene.ground;
  const ground = place(CreateGround("ground", { width: side, height: side }, stage), [0, height, 0]);
  Object.assign(ground, { material: materials[0], receiveShadows: true });
  const { nodes, speeds } = populate<Mesh>(scene, (position, _, index) => {
    const mesh = place(new Mesh("", stage), position);
    geometries[scene.meshOf[index]].applyToMesh(mesh);
    const cullingStrategy = Mesh.CULLINGSTRATEGY_BOUNDINGSPHERE_ONLY;
    return Object.assign(mesh, { material: materials[scene.materialOf[index]], receiveShadows: true, cullingStrategy });
  });
  // It does not cull shadow casters. Nothing here changes place, so those in the light's view are listed once.
  const planes = Frustum.GetPlanes(shadows.getTransformMatrix());
  shadows.getShadowMap().renderList = nodes.filter((mesh) => mesh.computeWorldMatrix(true) && mesh.isInFrustum(planes));
  const update = (): void => {
    for (let index = 0; index < nodes.length; index++) spin(nodes[index], speeds[index]);
  };
  return { update, pose: () => sumOf(nodes[0].getWorldMatrix().m) };
}

/** A skeleton and an AnimationGroup for each character. */
async function skinned(): Promise<Built> {
  await import("@babylonjs/loaders/glTF/2.0/glTFLoader.js");
  const scene = crowd();
  addStage(scene.view);
  const pluginOptions = { gltf: { animationStartMode: 0 } };
  const model = await LoadAssetContainerAsync(readAsset(scene.model), stage, {
    pluginExtension: ".glb",
    pluginOptions,
  });
  const characters = Array.from(scene.speeds, (speed, index) => {
    const character = model.instantiateModelsToScene((name) => name);
    character.rootNodes[0].position.set(...positionOf(scene, index));
    character.animationGroups.find(({ name }) => name === scene.clip).start(true, speed);
    return character;
  });
  const [skeleton] = characters[0].skeletons;
  return { pose: () => sumOf(skeleton.getTransformMatrices(null)) };
}

const SCENES: Record<string, () => Built | Promise<Built>> = {
  ...cubeScenes("instanced", instanced),
  ...cubeScenes("separate", separate),
  "varied-10k:separate": assorted,
  "skinned-500:separate": skinned,
};

const request = readRequest();
const { update, pose } = await chooseScene(SCENES, request.scene)();
await stage.whenReadyAsync(true);
for (const material of stage.materials) material.freeze();

function step(): void {
  engine.beginFrame();
  update?.();
  stage.render();
  engine.endFrame();
}

async function countFrame(): Promise<Drawn> {
  const drawn = { drawCalls: 0, triangles: 0 };
  engine.drawElementsType = (_mode: number, _first: number, indices: number, instances?: number): void => {
    drawn.drawCalls++;
    drawn.triangles += (indices / 3) * (instances || 1);
  };
  step();
  return drawn;
}

print(await measure({ step, pose, countFrame }, request));
process.exit(0);
