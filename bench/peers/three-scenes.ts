import * as THREE from "three/webgpu";
import {
  AMBIENT,
  BACKGROUND,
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
import type { Geometry } from "../scenes/prism.ts";
import { crowd, litCubes, oneCube, type VariedScene, varied } from "../scenes/scenes.ts";
import { type CubeScene, cubeScenes, populate, readAsset, sumOf, turnAboutY } from "./peer.ts";

export interface Built {
  stage: THREE.Scene;
  camera: THREE.Camera;
  update(): void;
  pose(): number;
}

function createStage({ eye, target }: Viewpoint, shadows: boolean = false): Pick<Built, "stage" | "camera"> {
  const stage = new THREE.Scene();
  stage.background = new THREE.Color(...BACKGROUND);
  const camera = new THREE.PerspectiveCamera(LENS.fov, SIZE.width / SIZE.height, LENS.near, LENS.far);
  camera.position.set(...eye);
  camera.lookAt(...target);
  const sun = new THREE.DirectionalLight(0xffffff, SUN.intensity);
  sun.position.set(...SUN.from);
  sun.castShadow = shadows;
  sun.shadow.mapSize.setScalar(SHADOW_MAP.size);
  const { reach } = SHADOW_MAP;
  Object.assign(sun.shadow.camera, { left: -reach, right: reach, top: reach, bottom: -reach });
  const { sky, ground } = AMBIENT;
  stage.add(sun, new THREE.HemisphereLight(new THREE.Color(...sky), new THREE.Color(...ground), Math.PI));
  return { stage, camera };
}

function createMaterial(color: Point, roughness: number): THREE.Material {
  return new THREE.MeshStandardMaterial({ color: new THREE.Color(...color), roughness });
}

function createGeometry({ positions, normals, indices }: Geometry): THREE.BufferGeometry {
  return new THREE.BufferGeometry()
    .setAttribute("position", new THREE.BufferAttribute(positions, 3))
    .setAttribute("normal", new THREE.BufferAttribute(normals, 3))
    .setIndex(new THREE.BufferAttribute(indices, 1));
}

function createNode(position: Point, parent?: THREE.Object3D): THREE.Object3D {
  const node = new THREE.Object3D();
  node.position.set(...position);
  parent?.add(node);
  return node;
}

function spin(node: THREE.Object3D, speed: number): void {
  turnAboutY(node.quaternion, speed * FRAME_SECONDS);
}

/** One InstancedMesh, fed from an Object3D for each cube. */
function instanced(scene: CubeScene): Built {
  const { stage, camera } = createStage(scene.view);
  const { nodes, speeds, turnOver } = populate(scene, createNode);
  const box = new THREE.BoxGeometry(CUBE_SIDE, CUBE_SIDE, CUBE_SIDE);
  const cubes = new THREE.InstancedMesh(box, createMaterial(CUBE_COLOR, ROUGHNESS), nodes.length);
  cubes.instanceMatrix.setUsage(THREE.DynamicDrawUsage);
  cubes.frustumCulled = false;
  stage.add(cubes);
  const nested = "parents" in scene;
  const update = (): void => {
    turnOver();
    for (let index = 0; index < nodes.length; index++) {
      const node = nodes[index];
      spin(node, speeds[index]);
      if (nested) node.updateWorldMatrix(false, false);
      else node.updateMatrix();
      cubes.setMatrixAt(index, nested ? node.matrixWorld : node.matrix);
    }
    cubes.instanceMatrix.needsUpdate = true;
  };
  return { stage, camera, update, pose: () => sumOf(cubes.instanceMatrix.array.subarray(-16)) };
}

function createVariedStage(
  scene: VariedScene,
): Pick<Built, "stage" | "camera"> & { geometries: THREE.BufferGeometry[]; materials: THREE.Material[] } {
  const { stage, camera } = createStage(scene.view, true);
  const materials = scene.materials.map(({ color, roughness }) => createMaterial(color, roughness));
  const { side, height } = scene.ground;
  const ground = new THREE.Mesh(new THREE.PlaneGeometry(side, side).rotateX(-Math.PI / 2), materials[0]);
  ground.position.y = height;
  ground.receiveShadow = true;
  stage.add(ground);
  return { stage, camera, materials, geometries: scene.meshes.map(createGeometry) };
}

/** A BatchedMesh for each material, fed from an Object3D for each object. */
function batched(scene: VariedScene): Built {
  const { stage, camera, geometries, materials } = createVariedStage(scene);
  const { nodes, speeds } = populate(scene, createNode);
  const batches = materials.map((material, materialIndex) => {
    const members = [...nodes.keys()].filter((index) => scene.materialOf[index] === materialIndex);
    const shapes = members.map((index) => geometries[scene.meshOf[index]]);
    const vertices = shapes.reduce((sum, shape) => sum + shape.attributes.position.count, 0);
    const indices = shapes.reduce((sum, shape) => sum + shape.index.count, 0);
    const mesh = new THREE.BatchedMesh(members.length, vertices, indices, material);
    for (const shape of shapes) mesh.addInstance(mesh.addGeometry(shape));
    stage.add(Object.assign(mesh, { castShadow: true, receiveShadow: true, frustumCulled: false, sortObjects: false }));
    return { mesh, members };
  });
  const update = (): void => {
    for (const { mesh, members } of batches) {
      for (let instance = 0; instance < members.length; instance++) {
        const node = nodes[members[instance]];
        spin(node, speeds[members[instance]]);
        node.updateMatrix();
        mesh.setMatrixAt(instance, node.matrix);
      }
    }
  };
  return { stage, camera, update, pose: () => sumOf(batches[0].mesh.getMatrixAt(0, new THREE.Matrix4()).elements) };
}

/** A SkinnedMesh and an AnimationMixer for each character. */
async function skinned(): Promise<Built> {
  const { GLTFLoader } = await import("three/addons/loaders/GLTFLoader.js");
  const { clone } = await import("three/addons/utils/SkeletonUtils.js");
  const scene = crowd();
  const { stage, camera } = createStage(scene.view);
  const model = await new GLTFLoader().parseAsync(readAsset(scene.model).buffer, "");
  const clip = THREE.AnimationClip.findByName(model.animations, scene.clip);
  const mixers = Array.from(scene.speeds, (speed, index) => {
    const character = clone(model.scene);
    character.position.set(...positionOf(scene, index));
    stage.add(character);
    const mixer = new THREE.AnimationMixer(character);
    mixer.clipAction(clip).setEffectiveTimeScale(speed).play();
    return mixer;
  });
  const update = (): void => {
    for (const mixer of mixers) mixer.update(FRAME_SECONDS);
  };
  const { skeleton } = mixers[0].getRoot().getObjectByProperty("isSkinnedMesh", true);
  return { stage, camera, update, pose: () => sumOf(skeleton.boneMatrices) };
}

/** A plain Mesh, which is the least that three.js has to set up. */
export function firstCube(): Pick<Built, "stage" | "camera"> {
  const { stage, camera } = createStage(oneCube().view);
  stage.add(
    new THREE.Mesh(new THREE.BoxGeometry(CUBE_SIDE, CUBE_SIDE, CUBE_SIDE), createMaterial(CUBE_COLOR, ROUGHNESS)),
  );
  return { stage, camera };
}

export async function createRenderer(
  canvas: object,
  { stage, camera, update }: Omit<Built, "pose">,
): Promise<THREE.WebGPURenderer> {
  const renderer = new THREE.WebGPURenderer({ canvas, antialias: false, alpha: false });
  renderer.toneMapping = THREE.NeutralToneMapping;
  renderer.shadowMap.enabled = true;
  await renderer.init();
  await renderer.setAnimationLoop(() => {
    update();
    renderer.render(stage, camera);
  });
  return renderer;
}

export const SCENES: Record<string, () => Built | Promise<Built>> = {
  ...cubeScenes("instanced", instanced),
  "frame-10k:instanced": () => instanced(litCubes()),
  "varied-10k:batched": () => batched(varied()),
  "skinned-500:separate": skinned,
};
